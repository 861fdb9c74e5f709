origin: Skewed and trapezoidal sources against their exact quantiles
budget:
  format: 1
  title: Skewed and trapezoidal sources
  model: [y_a = a, y_b = b, y_c = c, y_d = d]
  outputs:
    y_a: {}
    y_b: {}
    y_c: {}
    y_d: {}
  inputs:
    a:
      value: 2
      sources:
      - {name: Positive only, kind: exponential}
    b:
      value: 4
      sources:
      - {name: Counts, kind: gamma, u: 1}
    c:
      value: 10
      sources:
      - {name: Factor, kind: lognormal, u: 3}
    d:
      value: 0
      sources:
      - {name: Two limits, kind: trapezoidal, half_width: 1, beta: 0.5}
  coverage: {p: 0.95}
  methods: [gum, monte_carlo]
  monte_carlo: {trials: 1000000, seed: 1}
expect:
- {at: outputs.y_a.gum.u, value: 2.0, within: 1.0e-09, from: computed}
- {at: outputs.y_a.monte_carlo.symmetric.0, value: 0.0506356, within: 0.0016, from: computed}
- {at: outputs.y_a.monte_carlo.symmetric.1, value: 7.37776, within: 0.062, from: computed}
- {at: outputs.y_b.gum.u, value: 1.0, within: 1.0e-09, from: computed}
- {at: outputs.y_b.monte_carlo.symmetric.0, value: 2.28635, within: 0.0091, from: computed}
- {at: outputs.y_b.monte_carlo.symmetric.1, value: 6.18505, within: 0.018, from: computed}
- {at: outputs.y_c.gum.u, value: 3.0, within: 1.0e-09, from: computed}
- {at: outputs.y_c.monte_carlo.symmetric.0, value: 5.38775, within: 0.021, from: computed}
- {at: outputs.y_c.monte_carlo.symmetric.1, value: 17.0281, within: 0.067, from: computed}
- {at: outputs.y_d.gum.u, value: 0.456435464588, within: 1.0e-09, from: computed}
- {at: outputs.y_d.monte_carlo.symmetric.0, value: -0.806351, within: 0.003, from: computed}
- {at: outputs.y_d.monte_carlo.symmetric.1, value: 0.806351, within: 0.003, from: computed}
- {at: outputs.y_a.monte_carlo.shortest.0, value: 0.0, within: 0.001, from: computed}
- {at: outputs.y_a.monte_carlo.shortest.1, value: 5.99146, within: 0.044, from: computed}
