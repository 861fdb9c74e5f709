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
        values: [10.002, 10.003, 10.001, 10.004, 10.002, 10.003, 10.002]
      - {name: Resolution, kind: resolution, step: 1 mV}
    V_ref:
      value: 10
      unit: V
      sources:
      - {name: Calibrator, kind: certificate, U: 0.4 mV, k: 2}
  coverage: {p: 0.95}
  methods: [gum, kurtosis, eupl]
expect:
- {at: outputs.e.gum.value, value: 2.4285714286, within: 2.4e-06, from: computed}
- {at: outputs.e.eupl.U_A, value: 0.90255703325, within: 9.0e-07, from: computed}
- {at: outputs.e.eupl.U_B, value: 0.66282436709, within: 6.6e-07, from: computed}
- {at: outputs.e.eupl.U, value: 1.1197970083, within: 1.1e-06, from: computed}
- {at: outputs.e.eupl.u, value: 0.57220185773, within: 5.7e-07, from: computed}
- {at: outputs.e.kurtosis.u, value: 0.57220185773, within: 5.7e-07, from: computed}
- {at: outputs.e.kurtosis.kurtosis, value: 1.0878171259, within: 1.1e-06, from: computed}
- {at: outputs.e.kurtosis.k, value: 1.9939350994, within: 2.0e-06, from: computed}
