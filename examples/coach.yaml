# A made-up coach line from Porto to Lisbon, by way of Coimbra. Each trip is one product at four fares,
# and a customer buys the cheapest that is open, or leaves.
id: coach
horizonDays: 30
timeZone: Europe/Lisbon
policy: adaptive

resources:
  - {id: porto-coimbra, capacity: 52}
  - {id: coimbra-lisbon, capacity: 52}

classes:
  - {id: north-6, fare: 6, routes: [[porto-coimbra]]}
  - {id: north-9, fare: 9, routes: [[porto-coimbra]]}
  - {id: north-13, fare: 13, routes: [[porto-coimbra]]}
  - {id: north-18, fare: 18, routes: [[porto-coimbra]]}
  - {id: south-8, fare: 8, routes: [[coimbra-lisbon]]}
  - {id: south-12, fare: 12, routes: [[coimbra-lisbon]]}
  - {id: south-17, fare: 17, routes: [[coimbra-lisbon]]}
  - {id: south-24, fare: 24, routes: [[coimbra-lisbon]]}
  - {id: through-12, fare: 12, routes: [[porto-coimbra, coimbra-lisbon]]}
  - {id: through-18, fare: 18, routes: [[porto-coimbra, coimbra-lisbon]]}
  - {id: through-26, fare: 26, routes: [[porto-coimbra, coimbra-lisbon]]}
  - {id: through-37, fare: 37, routes: [[porto-coimbra, coimbra-lisbon]]}
  # This class is in no ladder, so it has its own customers, who buy no other fare.
  - {id: rail-replacement, fare: 30, routes: [[porto-coimbra, coimbra-lisbon]], demand: {mean: 3, profile: [0, 0, 1]}}

ladders:
  # `mean` is how many customers per departure would pay the lowest fare. `profile` and `halfWouldPay` run from early
  # bookers to late ones. On the north leg, half of the early bookers would pay 8, and half of the late ones 14.
  - id: north
    classes: [north-6, north-9, north-13, north-18]
    demand: {mean: 40, profile: [1, 2, 5], halfWouldPay: [8, 10, 14]}
  - id: south
    classes: [south-8, south-12, south-17, south-24]
    demand: {mean: 55, profile: [1, 2, 5], halfWouldPay: [11, 13, 19]}
  - id: through
    classes: [through-12, through-18, through-26, through-37]
    demand: {mean: 70, profile: [2, 2, 4], halfWouldPay: [17, 20, 30]}
