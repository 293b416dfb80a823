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
  # A bigger coach on Friday evenings, and dearer tickets in summer. An entry that matches a departure also makes it exist.
  - {weekdays: [fri], times: ["17:00"], except: [12-25], capacities: {AB: 70, BC: 70}}
  - {from: 07-01, to: 08-31, times: ["08:00", "10:00", "12:00", "14:00", "17:00"], fares: {flex: 16, saver: 9}}

seasons:
  - {id: new-year, from: 12-30, to: 01-02}

resources:
  - {id: AB, capacity: 50}
  - {id: BC, capacity: 50}

classes:
  - {id: flex, fare: 14, refund: 0.9, routes: [[AB, BC]], demand: {mean: 22, profile: [0, 0, 1, 2, 8]}}
  - {id: saver, fare: 7, routes: [[AB, BC]], demand: {mean: 35, profile: [1, 2, 3, 4, 3]}}
  - {id: to-bairrada, fare: 5, routes: [[AB]], demand: {mean: 8, profile: [0, 0, 0, 1, 4]}}
  # The coach reaches Bairrada 40 minutes after it sets out.
  - {id: from-bairrada, fare: 6, salesEnd: -PT25M, routes: [[BC]], demand: {mean: 10, profile: [0, 0, 0, 1, 4]}}
