origin: An ISO 5167-2 orifice plate with corner tappings, as in [D]; made-up inputs, checked with the fluids library
budget:
  format: 1
  title: Air flow through an orifice plate
  description: 'An implicit model: the flow needs the discharge coefficient, which needs the flow.'
  model: [beta = d / D, Re = 4 * q_m / (pi * mu * D), A = (19000 * beta / Re)^0.8, C = 0.5961 + 0.0261*beta^2 - 0.216*beta^8
      + 0.000521*(1e6*beta/Re)^0.7 + (0.0188 + 0.0063*A) * beta^3.5 * (1e6/Re)^0.3, epsilon = 1 - (0.351 + 0.256*beta^4
      + 0.93*beta^8) * (1 - ((p1 - dp) / p1)^(1/kappa)), q_m = f_C * C / sqrt(1 - beta^4) * epsilon * pi/4 * d^2 * sqrt(2
      * dp * rho)]
  outputs:
    q_m: {unit: kg/s}
  start: {q_m: 0.5}
  inputs:
    D:
      value: 100
      unit: mm
      sources:
      - {name: Pipe bore, kind: rectangular, half_width: 0.2}
    d:
      value: 50
      unit: mm
      sources:
      - {name: Orifice bore, kind: rectangular, half_width: 25 µm}
    dp:
      value: 25
      unit: kPa
      sources:
      - {name: Differential gauge, kind: certificate, U: 0.4 %, k: 2}
    p1:
      value: 5
      unit: bar
      sources:
      - {name: Upstream gauge, kind: certificate, U: 1 kPa, k: 2}
    rho:
      value: 5.94
      unit: kg/m^3
      sources:
      - {name: Density, kind: normal, u: 0.015}
    mu:
      value: 1.82e-05
      unit: Pa*s
      sources:
      - {name: Viscosity, kind: normal, u: 1 %}
    kappa: {value: 1.4}
    f_C:
      value: 1
      sources:
      - {name: Discharge equation, kind: certificate, U: 0.5 %, k: 2}
  coverage: {p: 0.95}
  methods: [gum, kragten, monte_carlo]
  monte_carlo: {trials: 1000000, seed: 1, budget: false}
expect:
- {at: outputs.q_m.gum.value, value: 0.659114038241, within: 1.0e-09, from: computed}
- {at: outputs.q_m.gum.u, value: 0.0019966017, within: 2.0e-09, from: computed}
- {at: outputs.q_m.gum.budget.5.contribution, value: 1.142309e-05, within: 1.0e-09, from: computed}
- {at: outputs.q_m.kragten.u, value: 0.0019966, within: 2.0e-06, from: computed}
- {at: outputs.q_m.monte_carlo.symmetric.0, value: 0.655207, within: 3.0e-05, from: computed}
- {at: outputs.q_m.monte_carlo.symmetric.1, value: 0.663034, within: 3.0e-05, from: computed}
