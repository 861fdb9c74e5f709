origin: NIST Statistical Reference Datasets, Norris
budget:
  format: 1
  title: Ozone monitor calibration line
  description: NIST certifies 15 digits. Nine are required here, to allow for rounding in double precision.
  curves:
    cal:
      x: [0.2, 337.4, 118.2, 884.6, 10.1, 226.5, 666.3, 996.3, 448.6, 777.0, 558.2, 0.4, 0.6, 775.5, 666.9, 338.0, 447.5,
        11.6, 556.0, 228.1, 995.8, 887.6, 120.2, 0.3, 0.3, 556.8, 339.1, 887.2, 999.0, 779.0, 11.1, 118.3, 229.2, 669.1,
        448.9, 0.5]
      y: [0.1, 338.8, 118.1, 888.0, 9.2, 228.1, 668.5, 998.5, 449.1, 778.9, 559.2, 0.3, 0.1, 778.1, 668.8, 339.3, 448.9,
        10.8, 557.7, 228.3, 998.0, 888.8, 119.6, 0.3, 0.6, 557.6, 339.3, 888.0, 998.5, 778.9, 10.2, 117.6, 228.9, 668.4,
        449.2, 0.2]
  model: [y = cal(x)]
  outputs:
    y: {description: Fitted response}
  inputs:
    x: {value: 500}
  coverage: {p: 0.95}
  methods: [gum]
  monte_carlo: {seed: 1}
expect:
- {at: curves.cal.coefficients.0, value: -0.262323073774029, within: 2.7e-10, from: published}
- {at: curves.cal.coefficients.1, value: 1.00211681802045, within: 1.1e-09, from: published}
- {at: curves.cal.u.0, value: 0.232818234301152, within: 2.4e-10, from: published}
- {at: curves.cal.u.1, value: 0.000429796848199937, within: 4.3e-13, from: published}
- {at: curves.cal.s, value: 0.884796396144373, within: 8.9e-10, from: published}
- {at: curves.cal.dof, value: 34.0, within: 3.4e-05, from: published}
- {at: outputs.y.gum.value, value: 500.796085936, within: 0.00016, from: computed}
- {at: outputs.y.gum.u, value: 0.1515021758, within: 1.6e-07, from: computed}
