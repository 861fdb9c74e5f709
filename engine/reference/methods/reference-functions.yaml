origin: Made-up inputs; the figures are from GTC and the package thermocouple-its90
budget:
  title: Reference functions
  model:
  - rho_w = water_density(t)
  - rho_a = air_density(p, t, h)
  - t_prt = iec60751_temperature(W)
  - E = type_K_emf(t_prt)
  outputs: {rho_w: {unit: kg/m³}, rho_a: {unit: kg/m³}, t_prt: {unit: °C}, E: {unit: mV}}
  inputs:
    t:
      value: 20
      unit: °C
      sources:
      - {name: Reading, kind: normal, u: 0.1}
    p:
      value: 1013.25
      unit: hPa
      sources:
      - {name: Reading, kind: normal, u: 1}
    h:
      value: 50
      unit: '%'
      sources:
      - {name: Reading, kind: normal, u: 3}
    W:
      value: 1.385
      sources:
      - {name: Reading, kind: normal, u: 0.0001}
  methods: [gum]
expect:
- {at: outputs.rho_w.gum.value, value: 998.2067456, within: 1.0e-04, from: computed}
- {at: outputs.rho_w.gum.u, value: 0.02064963246, within: 2.1e-09, from: computed}
- {at: outputs.rho_a.gum.value, value: 1.199294305, within: 1.2e-07, from: computed}
- {at: outputs.rho_a.gum.u, value: 0.001305664644, within: 1.3e-10, from: computed}
- {at: outputs.t_prt.gum.value, value: 99.98549887, within: 1.0e-05, from: computed}
- {at: outputs.t_prt.gum.u, value: 0.02636562919, within: 2.6e-09, from: computed}
- {at: outputs.E.gum.value, value: 4.095630326, within: 4.1e-07, from: computed}
- {at: outputs.E.gum.u, value: 0.001090714312, within: 1.1e-10, from: computed}
