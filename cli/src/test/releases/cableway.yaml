# Two ladders in one market, whose fares another system chooses.
id: cableway
mode: shadow
horizonDays: 30
resources: [{id: first, capacity: 8}, {id: second, capacity: 8}]
classes:
  - {id: e10, fare: 10, routes: [[first]]}
  - {id: e15, fare: 15, routes: [[first]]}
  - {id: l10, fare: 10, routes: [[second]]}
  - {id: l15, fare: 15, routes: [[second]]}
ladders:
  - {id: early, market: summit, classes: [e10, e15]}
  - {id: late, market: summit, classes: [l10, l15]}
