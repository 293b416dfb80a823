# A made-up airline. Two morning flights feed the Lisbon hub, and two leave it.
# Saver fares book early and would fill every seat before the flex fares arrive.
id: coast
horizonDays: 90
timeZone: Europe/Lisbon

resources:
  # A ceiling above the capacity allows overbooking, up to that many seats.
  - {id: OPO-LIS, capacity: 100, ceiling: 115}
  - {id: FAO-LIS, capacity: 70, ceiling: 80}
  - {id: LIS-FNC, capacity: 120, ceiling: 138}
  - {id: LIS-PDL, capacity: 90, ceiling: 104}

classes:
  # `demand` is a first estimate, which Bookgate corrects as it learns. `mean` is the demand per departure, and
  # `profile` says how it is spread over the 90 days of sales, from first to last.
  - {id: OPO-LIS-saver, fare: 45, penalty: 400, showUp: 0.95, routes: [[OPO-LIS]], demand: {mean: 55, profile: [4, 4, 2, 1]}}
  - {id: OPO-LIS-flex, fare: 160, penalty: 500, showUp: 0.88, routes: [[OPO-LIS]], demand: {mean: 24, profile: [0, 1, 2, 7]}}
  - {id: FAO-LIS-saver, fare: 40, penalty: 400, showUp: 0.95, routes: [[FAO-LIS]], demand: {mean: 45, profile: [4, 4, 2, 1]}}
  - {id: FAO-LIS-flex, fare: 140, penalty: 500, showUp: 0.88, routes: [[FAO-LIS]], demand: {mean: 16, profile: [0, 1, 2, 7]}}
  - {id: LIS-FNC-saver, fare: 70, penalty: 500, showUp: 0.95, routes: [[LIS-FNC]], demand: {mean: 75, profile: [4, 4, 2, 1]}}
  - {id: LIS-FNC-flex, fare: 230, penalty: 700, showUp: 0.88, routes: [[LIS-FNC]], demand: {mean: 32, profile: [0, 1, 2, 7]}}
  - {id: LIS-PDL-saver, fare: 85, penalty: 600, showUp: 0.95, routes: [[LIS-PDL]], demand: {mean: 50, profile: [4, 4, 2, 1]}}
  - {id: LIS-PDL-flex, fare: 270, penalty: 800, showUp: 0.88, routes: [[LIS-PDL]], demand: {mean: 24, profile: [0, 1, 2, 7]}}
  # Connections take a seat on two flights, or none.
  - {id: OPO-FNC-saver, fare: 95, penalty: 600, showUp: 0.95, routes: [[OPO-LIS, LIS-FNC]], demand: {mean: 30, profile: [4, 4, 2, 1]}}
  - {id: OPO-FNC-flex, fare: 320, penalty: 900, showUp: 0.88, routes: [[OPO-LIS, LIS-FNC]], demand: {mean: 14, profile: [0, 1, 2, 7]}}
  - {id: OPO-PDL-saver, fare: 110, penalty: 700, showUp: 0.95, routes: [[OPO-LIS, LIS-PDL]], demand: {mean: 22, profile: [4, 4, 2, 1]}}
  - {id: OPO-PDL-flex, fare: 360, penalty: 1000, showUp: 0.88, routes: [[OPO-LIS, LIS-PDL]], demand: {mean: 10, profile: [0, 1, 2, 7]}}
  - {id: FAO-FNC-saver, fare: 90, penalty: 600, showUp: 0.95, routes: [[FAO-LIS, LIS-FNC]], demand: {mean: 20, profile: [4, 4, 2, 1]}}
  - {id: FAO-FNC-flex, fare: 300, penalty: 900, showUp: 0.88, routes: [[FAO-LIS, LIS-FNC]], demand: {mean: 8, profile: [0, 1, 2, 7]}}
  - {id: FAO-PDL-saver, fare: 105, penalty: 700, showUp: 0.95, routes: [[FAO-LIS, LIS-PDL]], demand: {mean: 16, profile: [4, 4, 2, 1]}}
  - {id: FAO-PDL-flex, fare: 340, penalty: 1000, showUp: 0.88, routes: [[FAO-LIS, LIS-PDL]], demand: {mean: 7, profile: [0, 1, 2, 7]}}
