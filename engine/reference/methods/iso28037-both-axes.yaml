origin: ISO/TS 28037:2010, the example with uncertain x and y (page 21); the prediction is an addition
budget:
  format: 1
  title: Straight line with uncertainties in x and y
  description: The true x values are fitted along with the coefficients, and the covariance is (JᵀJ)⁻¹ at the solution.
  curves:
    cal:
      x: [1.2, 1.9, 2.9, 4.0, 4.7, 5.9]
      y: [3.4, 4.4, 7.2, 8.5, 10.8, 13.5]
      u_x: [0.2, 0.2, 0.2, 0.2, 0.2, 0.2]
      u_y: [0.2, 0.2, 0.2, 0.4, 0.4, 0.4]
  model: [x = cal.inverse(y)]
  outputs:
    x: {description: Stimulus}
  inputs:
    y:
      value: 10.5
      sources:
      - {name: Standard uncertainty, kind: normal, u: 0.4}
  coverage: {p: 0.95}
  methods: [gum]
  monte_carlo: {seed: 1}
expect:
- {at: curves.cal.coefficients.0, value: 0.5788, within: 5.0e-05, from: published}
- {at: curves.cal.coefficients.1, value: 2.1597, within: 5.0e-05, from: published}
- {at: curves.cal.u.0, value: 0.4764, within: 5.0e-05, from: published}
- {at: curves.cal.u.1, value: 0.1355, within: 5.0e-05, from: published}
- {at: curves.cal.correlation.0.1, value: -0.893757811911, within: 9.0e-07, from: computed}
- {at: outputs.x.gum.value, value: 4.59386831574, within: 4.6e-06, from: computed}
- {at: outputs.x.gum.u, value: 0.228924922662, within: 2.3e-07, from: computed}
- {at: outputs.x.gum.dof, equals: null, from: computed}
