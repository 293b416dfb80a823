# A made-up coach line from Porto to Lisbon, with three departures a day.
id: intercity
timeZone: Europe/Lisbon
horizonDays: 30

schedule:
  - {times: ["08:00", "12:00", "17:00"]}

resources:
  - {id: seats, capacity: 50}

classes:
  - {id: promo, fare: 12, routes: [[seats]]}
  - {id: saver, fare: 18, routes: [[seats]]}
  - {id: standard, fare: 26, routes: [[seats]]}
  - {id: full, fare: 37, routes: [[seats]]}

ladders:
  - id: ticket
    classes: [promo, saver, standard, full]
    demand: {mean: 80, profile: [1, 1, 2], halfWouldPay: [17, 20, 30]}
