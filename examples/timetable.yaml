# A made-up coach operator: six departures a day from Aveiro to Coimbra by way of Bairrada, on sale for 90 days.
id: express
horizonDays: 90
timeZone: Europe/Lisbon
policy: adaptive
salesEnd: PT15M
closeAfter: PT3H

schedule:
  - {times: ["08:00", "10:00", "12:00", "14:00", "17:00"], except: [12-25]}
  - {weekdays: [mon, tue, wed, thu, fri], times: ["06:30"], except: [12-25]}
  - {weekdays: [sat, sun], times: ["20:00"], except: [12-25]}
  # A bigger coach on Friday evenings, and higher fares in summer.
  # Every entry also puts its departures on sale, so take care to name only those that run.
  - {weekdays: [fri], times: ["17:00"], except: [12-25], capacities: {AB: 70, BC: 70}}
  - {from: 07-01, to: 08-31, times: ["08:00", "10:00", "12:00", "14:00", "17:00"], fares: {flex: 16, standard: 12, saver: 9}}

seasons:
  - {id: new-year, from: 12-30, to: 01-02}

resources:
  - {id: AB, capacity: 50}
  - {id: BC, capacity: 50}

classes:
  - {id: flex, fare: 14, refund: 0.9, routes: [[AB, BC]]}
  - {id: standard, fare: 10, routes: [[AB, BC]]}
  - {id: saver, fare: 7, routes: [[AB, BC]]}
  - {id: promo, fare: 5, routes: [[AB, BC]]}
  - {id: to-bairrada, fare: 6, routes: [[AB]]}
  - {id: to-bairrada-saver, fare: 4, routes: [[AB]]}
  - {id: to-bairrada-promo, fare: 3, routes: [[AB]]}
  # The coach reaches Bairrada 40 minutes after it sets out, so this fare stays on sale for the first 25 of them.
  - {id: from-bairrada, fare: 6, salesEnd: -PT25M, routes: [[BC]], demand: {mean: 10, profile: [0, 0, 0, 1, 4]}}

# A customer looks at the cheapest open fare of each of the day's departures.
# They take the one that suits them best, or leave.
# `mean` is how many customers a departure would get if every departure were at the lowest fare.
# `closeness` is how readily they switch to another departure, from 0 (never) to 1 (all are the same to them).
ladders:
  - id: through
    classes: [promo, saver, standard, flex]
    demand: {mean: 80, profile: [1, 2, 3, 5, 9], halfWouldPay: [7, 7, 8, 9, 12], closeness: 0.7}
  - id: north
    classes: [to-bairrada-promo, to-bairrada-saver, to-bairrada]
    demand: {mean: 14, profile: [0, 0, 0, 1, 4], halfWouldPay: [6], closeness: 0.5}
