# Air cargo: 60 classes on four spokes around hub 5, each with one route.
# Sizes, rates, routes and penalties are those of X. Chen, N. He, Y. Hu and Z. Ye, Operations Research,
# doi:10.1287/opre.2022.0216. They give no capacities: here each leg holds half of its demand.
id: cargo
horizonDays: 30
volumePerWeight: 0.6     # the volume that is charged as one unit of weight
correlation: 0.8         # between weight and volume, in bookings and in capacities
sizesKnown: at-booking   # each booking states its size. The paper's setting is at-service

resources:
  - {id: 1-5, capacity: {weight: 1274, volume: 856}, capacityCv: 0.1, ceiling: {weight: 3822, volume: 2568}}
  - {id: 2-5, capacity: {weight: 1278, volume: 838}, capacityCv: 0.1, ceiling: {weight: 3834, volume: 2514}}
  - {id: 3-5, capacity: {weight: 614, volume: 382}, capacityCv: 0.1, ceiling: {weight: 1842, volume: 1146}}
  - {id: 4-5, capacity: {weight: 1476, volume: 856}, capacityCv: 0.1, ceiling: {weight: 4428, volume: 2568}}
  - {id: 5-1, capacity: {weight: 1218, volume: 720}, capacityCv: 0.1, ceiling: {weight: 3654, volume: 2160}}
  - {id: 5-2, capacity: {weight: 932, volume: 668}, capacityCv: 0.1, ceiling: {weight: 2796, volume: 2004}}
  - {id: 5-3, capacity: {weight: 1692, volume: 1054}, capacityCv: 0.1, ceiling: {weight: 5076, volume: 3162}}
  - {id: 5-4, capacity: {weight: 892, volume: 654}, capacityCv: 0.1, ceiling: {weight: 2676, volume: 1962}}

classes:
  - {id: c1, rate: 1.4, penaltyRate: 3.36, size: {weight: 5, volume: 3, cv: 0.1}, demand: {mean: 4}, routes: [[1-5]]}
  - {id: c2, rate: 1.4, penaltyRate: 3.36, size: {weight: 5, volume: 4, cv: 0.1}, demand: {mean: 4}, routes: [[2-5, 5-1]]}
  - {id: c3, rate: 1.4, penaltyRate: 3.36, size: {weight: 5, volume: 5, cv: 0.1}, demand: {mean: 4}, routes: [[3-5, 5-1]]}
  - {id: c4, rate: 1.4, penaltyRate: 3.36, size: {weight: 5, volume: 2, cv: 0.1}, demand: {mean: 4}, routes: [[1-5, 5-2]]}
  - {id: c5, rate: 1.4, penaltyRate: 3.36, size: {weight: 10, volume: 6, cv: 0.1}, demand: {mean: 4}, routes: [[3-5]]}
  - {id: c6, rate: 1.4, penaltyRate: 3.36, size: {weight: 10, volume: 5, cv: 0.1}, demand: {mean: 4}, routes: [[2-5, 5-3]]}
  - {id: c7, rate: 1.4, penaltyRate: 3.36, size: {weight: 10, volume: 7, cv: 0.1}, demand: {mean: 4}, routes: [[1-5, 5-3]]}
  - {id: c8, rate: 1.4, penaltyRate: 3.36, size: {weight: 10, volume: 8, cv: 0.1}, demand: {mean: 4}, routes: [[3-5, 5-4]]}
  - {id: c9, rate: 1.4, penaltyRate: 3.36, size: {weight: 20, volume: 13, cv: 0.1}, demand: {mean: 4}, routes: [[3-5, 5-1]]}
  - {id: c10, rate: 1.4, penaltyRate: 3.36, size: {weight: 20, volume: 12, cv: 0.1}, demand: {mean: 4}, routes: [[2-5, 5-3]]}
  - {id: c11, rate: 1.4, penaltyRate: 3.36, size: {weight: 20, volume: 10, cv: 0.1}, demand: {mean: 4}, routes: [[2-5, 5-1]]}
  - {id: c12, rate: 1.4, penaltyRate: 3.36, size: {weight: 25, volume: 15, cv: 0.1}, demand: {mean: 4}, routes: [[5-4]]}
  - {id: c13, rate: 1.4, penaltyRate: 3.36, size: {weight: 25, volume: 14, cv: 0.1}, demand: {mean: 4}, routes: [[1-5]]}
  - {id: c14, rate: 1.4, penaltyRate: 3.36, size: {weight: 30, volume: 18, cv: 0.1}, demand: {mean: 4}, routes: [[4-5, 5-3]]}
  - {id: c15, rate: 1.4, penaltyRate: 3.36, size: {weight: 40, volume: 24, cv: 0.1}, demand: {mean: 4}, routes: [[2-5, 5-4]]}
  - {id: c16, rate: 1.4, penaltyRate: 3.36, size: {weight: 50, volume: 28, cv: 0.1}, demand: {mean: 4}, routes: [[1-5, 5-3]]}
  - {id: c17, rate: 1.4, penaltyRate: 3.36, size: {weight: 100, volume: 60, cv: 0.1}, demand: {mean: 4}, routes: [[2-5, 5-1]]}
  - {id: c18, rate: 1.4, penaltyRate: 3.36, size: {weight: 150, volume: 90, cv: 0.1}, demand: {mean: 4}, routes: [[5-4]]}
  - {id: c19, rate: 1.4, penaltyRate: 3.36, size: {weight: 250, volume: 149, cv: 0.1}, demand: {mean: 4}, routes: [[1-5, 5-2]]}
  - {id: c20, rate: 1.4, penaltyRate: 3.36, size: {weight: 350, volume: 208, cv: 0.1}, demand: {mean: 4}, routes: [[4-5, 5-1]]}
  - {id: c21, rate: 1.4, penaltyRate: 3.36, size: {weight: 7, volume: 23, cv: 0.1}, demand: {mean: 4}, routes: [[2-5, 5-3]]}
  - {id: c22, rate: 1.4, penaltyRate: 3.36, size: {weight: 7, volume: 2, cv: 0.1}, demand: {mean: 4}, routes: [[3-5, 5-1]]}
  - {id: c23, rate: 1.4, penaltyRate: 3.36, size: {weight: 21, volume: 70, cv: 0.1}, demand: {mean: 4}, routes: [[1-5, 5-2]]}
  - {id: c24, rate: 1.4, penaltyRate: 3.36, size: {weight: 21, volume: 5, cv: 0.1}, demand: {mean: 4}, routes: [[4-5, 5-3]]}
  - {id: c25, rate: 0.7, penaltyRate: 1.68, size: {weight: 5, volume: 3, cv: 0.1}, demand: {mean: 4}, routes: [[3-5, 5-4]]}
  - {id: c26, rate: 0.7, penaltyRate: 1.68, size: {weight: 5, volume: 4, cv: 0.1}, demand: {mean: 4}, routes: [[1-5, 5-3]]}
  - {id: c27, rate: 0.7, penaltyRate: 1.68, size: {weight: 5, volume: 5, cv: 0.1}, demand: {mean: 4}, routes: [[3-5]]}
  - {id: c28, rate: 0.7, penaltyRate: 1.68, size: {weight: 5, volume: 2, cv: 0.1}, demand: {mean: 4}, routes: [[3-5, 5-2]]}
  - {id: c29, rate: 0.7, penaltyRate: 1.68, size: {weight: 10, volume: 6, cv: 0.1}, demand: {mean: 4}, routes: [[1-5]]}
  - {id: c30, rate: 0.7, penaltyRate: 1.68, size: {weight: 10, volume: 5, cv: 0.1}, demand: {mean: 4}, routes: [[5-4]]}
  - {id: c31, rate: 0.7, penaltyRate: 1.68, size: {weight: 10, volume: 7, cv: 0.1}, demand: {mean: 4}, routes: [[1-5, 5-2]]}
  - {id: c32, rate: 0.7, penaltyRate: 1.68, size: {weight: 10, volume: 8, cv: 0.1}, demand: {mean: 4}, routes: [[2-5, 5-3]]}
  - {id: c33, rate: 0.7, penaltyRate: 1.68, size: {weight: 20, volume: 13, cv: 0.1}, demand: {mean: 4}, routes: [[3-5, 5-2]]}
  - {id: c34, rate: 0.7, penaltyRate: 1.68, size: {weight: 20, volume: 12, cv: 0.1}, demand: {mean: 4}, routes: [[1-5, 5-4]]}
  - {id: c35, rate: 0.7, penaltyRate: 1.68, size: {weight: 20, volume: 10, cv: 0.1}, demand: {mean: 4}, routes: [[3-5, 5-2]]}
  - {id: c36, rate: 0.7, penaltyRate: 1.68, size: {weight: 25, volume: 15, cv: 0.1}, demand: {mean: 4}, routes: [[2-5, 5-1]]}
  - {id: c37, rate: 0.7, penaltyRate: 1.68, size: {weight: 25, volume: 14, cv: 0.1}, demand: {mean: 4}, routes: [[1-5, 5-2]]}
  - {id: c38, rate: 0.7, penaltyRate: 1.68, size: {weight: 30, volume: 18, cv: 0.1}, demand: {mean: 4}, routes: [[3-5]]}
  - {id: c39, rate: 0.7, penaltyRate: 1.68, size: {weight: 40, volume: 24, cv: 0.1}, demand: {mean: 4}, routes: [[4-5, 5-1]]}
  - {id: c40, rate: 0.7, penaltyRate: 1.68, size: {weight: 50, volume: 28, cv: 0.1}, demand: {mean: 4}, routes: [[1-5]]}
  - {id: c41, rate: 0.7, penaltyRate: 1.68, size: {weight: 100, volume: 60, cv: 0.1}, demand: {mean: 4}, routes: [[1-5, 5-2]]}
  - {id: c42, rate: 0.7, penaltyRate: 1.68, size: {weight: 150, volume: 90, cv: 0.1}, demand: {mean: 4}, routes: [[3-5, 5-4]]}
  - {id: c43, rate: 0.7, penaltyRate: 1.68, size: {weight: 250, volume: 149, cv: 0.1}, demand: {mean: 4}, routes: [[4-5, 5-3]]}
  - {id: c44, rate: 0.7, penaltyRate: 1.68, size: {weight: 350, volume: 208, cv: 0.1}, demand: {mean: 4}, routes: [[2-5, 5-3]]}
  - {id: c45, rate: 0.7, penaltyRate: 1.68, size: {weight: 7, volume: 23, cv: 0.1}, demand: {mean: 4}, routes: [[2-5, 5-3]]}
  - {id: c46, rate: 0.7, penaltyRate: 1.68, size: {weight: 7, volume: 2, cv: 0.1}, demand: {mean: 4}, routes: [[4-5, 5-1]]}
  - {id: c47, rate: 0.7, penaltyRate: 1.68, size: {weight: 21, volume: 70, cv: 0.1}, demand: {mean: 4}, routes: [[5-4]]}
  - {id: c48, rate: 0.7, penaltyRate: 1.68, size: {weight: 21, volume: 5, cv: 0.1}, demand: {mean: 4}, routes: [[1-5, 5-3]]}
  - {id: c49, rate: 1, penaltyRate: 2.4, size: {weight: 5, volume: 3, cv: 0.1}, demand: {mean: 4}, routes: [[3-5]]}
  - {id: c50, rate: 1, penaltyRate: 2.4, size: {weight: 5, volume: 4, cv: 0.1}, demand: {mean: 4}, routes: [[1-5, 5-4]]}
  - {id: c51, rate: 1, penaltyRate: 2.4, size: {weight: 5, volume: 5, cv: 0.1}, demand: {mean: 4}, routes: [[3-5, 5-2]]}
  - {id: c52, rate: 1, penaltyRate: 2.4, size: {weight: 5, volume: 2, cv: 0.1}, demand: {mean: 4}, routes: [[1-5, 5-2]]}
  - {id: c53, rate: 1, penaltyRate: 2.4, size: {weight: 10, volume: 6, cv: 0.1}, demand: {mean: 4}, routes: [[5-4]]}
  - {id: c54, rate: 1, penaltyRate: 2.4, size: {weight: 10, volume: 5, cv: 0.1}, demand: {mean: 4}, routes: [[2-5, 5-1]]}
  - {id: c55, rate: 1, penaltyRate: 2.4, size: {weight: 10, volume: 7, cv: 0.1}, demand: {mean: 4}, routes: [[2-5, 5-3]]}
  - {id: c56, rate: 1, penaltyRate: 2.4, size: {weight: 10, volume: 8, cv: 0.1}, demand: {mean: 4}, routes: [[3-5]]}
  - {id: c57, rate: 1, penaltyRate: 2.4, size: {weight: 20, volume: 13, cv: 0.1}, demand: {mean: 4}, routes: [[1-5]]}
  - {id: c58, rate: 1, penaltyRate: 2.4, size: {weight: 20, volume: 12, cv: 0.1}, demand: {mean: 4}, routes: [[4-5, 5-1]]}
  - {id: c59, rate: 1, penaltyRate: 2.4, size: {weight: 20, volume: 10, cv: 0.1}, demand: {mean: 4}, routes: [[4-5, 5-3]]}
  - {id: c60, rate: 1, penaltyRate: 2.4, size: {weight: 25, volume: 15, cv: 0.1}, demand: {mean: 4}, routes: [[2-5, 5-3]]}
