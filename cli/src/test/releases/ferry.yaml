# Sold first come, first served, so that every answer can be worked out by hand.
id: ferry
policy: fcfs
timeZone: Europe/Berlin
resources: [{id: deck, capacity: 4}, {id: cabins, capacity: 2}]
classes:
  - {id: foot, fare: 20, routes: [[deck]]}
  - {id: any, fare: 50, routes: [[cabins], [deck]]}
