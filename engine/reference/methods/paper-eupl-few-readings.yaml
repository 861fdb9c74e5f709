origin: The instrument error of Damasceno and Couto 2018, section 5, by the methods of Zakharov and Botsiura; the readings
  are made up
budget:
  format: 1
  title: Voltmeter error at 10 V
  model: [e = V_ind - V_ref]
  outputs:
    e: {unit: mV}
  inputs:
    V_ind:
      unit: V
      sources:
      - name: Repeatability
        kind: readings
        values: [10.002, 10.003, 10.001, 10.003]
      - {name: Resolution, kind: resolution, step: 1 mV}
    V_ref:
      value: 10
      unit: V
      sources:
      - {name: Calibrator, kind: certificate, U: 0.4 mV, k: 2}
  coverage: {p: 0.95}
  methods: [gum, kurtosis, eupl]
expect:
- {at: outputs.e.gum.value, value: 2.25, within: 2.3e-06, from: computed}
- {at: outputs.e.eupl.U_A, value: 1.5234801808, within: 1.5e-06, from: computed}
- {at: outputs.e.eupl.U_B, value: 0.66282436709, within: 6.6e-07, from: computed}
- {at: outputs.e.eupl.U, value: 1.6614234869, within: 1.7e-06, from: computed}
- {at: outputs.e.eupl.u, value: 0.90046284395, within: 9.0e-07, from: computed}
- {at: outputs.e.kurtosis.applicable, equals: false}
- {at: outputs.e.kurtosis.reason, mentions: Repeatability}
