# A hotel that upgrades its guests.
id: manor
policy: fcfs
closeAfter: never
stays:
  costPerNight: 10
  roomTypes:
    - {id: double, rooms: 1, rate: 100, upgradeTo: [suite]}
    - {id: suite, rooms: 2, rate: 200}
  nights:
    - {name: Fair, from: 2035-05-18, to: 2035-05-19, demandFactor: 1.5, minNights: 2}
