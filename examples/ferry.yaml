# A made-up car ferry that calls at one island on its way to another.
# Nobody is overbooked: without a ceiling, no deck is sold beyond its capacity.
id: ferry
horizonDays: 120
timeZone: Europe/Helsinki

resources:
  - {id: high-deck-1, capacity: 30}
  - {id: low-deck-1, capacity: 80}
  - {id: high-deck-2, capacity: 30}
  - {id: low-deck-2, capacity: 80}

classes:
  # A car fits either deck, so it has two routes. A van fits only the high one.
  - id: car-early-near
    fare: 28
    routes: [[low-deck-1], [high-deck-1]]
    demand: {mean: 50, profile: [3, 2, 1, 0]}
  - id: car-early-far
    fare: 48
    routes: [[low-deck-1, low-deck-2], [high-deck-1, high-deck-2]]
    demand: {mean: 60, profile: [3, 2, 1, 0]}
  - id: car-late-far
    fare: 95
    refund: 0.8
    showUp: 0.95
    routes: [[low-deck-1, low-deck-2], [high-deck-1, high-deck-2]]
    demand: {mean: 30, profile: [0, 0, 1, 4]}
  - id: car-between-islands
    fare: 32
    routes: [[low-deck-2], [high-deck-2]]
    demand: {mean: 35}
  - id: van-near
    fare: 110
    routes: [[high-deck-1]]
    demand: {mean: 8, profile: [0, 1, 2, 5]}
  - id: van-far
    fare: 190
    routes: [[high-deck-1, high-deck-2]]
    demand: {mean: 14, profile: [0, 1, 2, 5]}
