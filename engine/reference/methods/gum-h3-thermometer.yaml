origin: JCGM 100:2008 (GUM), H.3, table H.6
budget:
  format: 1
  title: Thermometer correction line
  description: The correction is fitted against the reading minus 20 °C, and then extrapolated to a reading of 30 °C.
  curves:
    cal:
      x: [1.521, 2.012, 2.512, 3.003, 3.507, 3.999, 4.513, 5.002, 5.503, 6.01, 6.511]
      y: [-0.171, -0.169, -0.166, -0.159, -0.164, -0.165, -0.156, -0.157, -0.159, -0.161, -0.16]
      x_unit: °C
      y_unit: °C
  model: ['b = cal(t - 20[°C])']
  outputs:
    b: {unit: °C}
  inputs:
    t: {value: 30, unit: °C}
  coverage: {p: 0.95}
  methods: [gum]
  monte_carlo: {seed: 1}
expect:
- {at: curves.cal.coefficients.0, value: -0.1712, within: 5.0e-05, from: published}
- {at: curves.cal.coefficients.1, value: 0.00218, within: 5.0e-06, from: published}
- {at: curves.cal.u.0, value: 0.0029, within: 5.0e-05, from: published}
- {at: curves.cal.u.1, value: 0.00067, within: 5.0e-06, from: published}
- {at: curves.cal.correlation.0.1, value: -0.93, within: 0.0005, from: published}
- {at: curves.cal.s, value: 0.0035, within: 5.0e-05, from: published}
- {at: outputs.b.gum.value, value: -0.1494, within: 5.0e-05, from: published}
- {at: outputs.b.gum.u, value: 0.0041, within: 5.0e-05, from: published}
- {at: outputs.b.gum.u, value: 0.00413859575285, within: 4.2e-09, from: computed}
- {at: outputs.b.gum.dof, value: 9.0, within: 9.0e-06, from: computed}
