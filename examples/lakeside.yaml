# A made-up inn with 18 rooms. Its export was taken on the morning of 2026-05-04, and reaches back 15 months.
#
#   ./bookgate recommend examples/lakeside.yaml examples/lakeside-export.csv
id: lakeside
timeZone: Europe/Vienna
stays:
  costPerNight: 15
  roomTypes:
    - {id: garden, rooms: 10, rate: 95, minRate: 70, maxRate: 170, upgradeTo: [lake]}
    - {id: lake, rooms: 6, rate: 125, minRate: 90, maxRate: 220, upgradeTo: [suite]}
    - {id: suite, rooms: 2, rate: 190, minRate: 140, maxRate: 320}
  nights:
    - {name: Regatta, from: 2026-07-03, to: 2026-07-04, demandFactor: 1.5, minNights: 2}
    - {from: 2026-11-09, to: 2026-11-22, roomType: garden, rooms: 6}   # four of the ten rooms are being painted
    - {from: 2026-12-31, roomType: suite, rate: 300}
