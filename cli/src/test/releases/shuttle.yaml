# Sold by learned limits, and loaded from history.csv.
id: shuttle
horizonDays: 60
resources: [{id: seats, capacity: 10}]
classes:
  - {id: flex, fare: 180, routes: [[seats]], demand: {mean: 4}}
  - {id: saver, fare: 60, routes: [[seats]], demand: {mean: 12}}
