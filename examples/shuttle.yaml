# The smallest useful network, made up: one flight and two fares.
id: shuttle
horizonDays: 60

resources:
  - {id: seats, capacity: 120, ceiling: 135}

classes:
  - id: flex
    fare: 180
    penalty: 500    # the cost of turning a booked passenger away at the gate
    showUp: 0.92    # the share of those booked who arrive
    routes: [[seats]]
    demand: {mean: 35, profile: [1, 1, 2, 4]}   # most of these customers book late
  - id: saver
    fare: 60
    penalty: 400
    showUp: 0.97
    routes: [[seats]]
    demand: {mean: 140, profile: [4, 3, 2, 1]}
