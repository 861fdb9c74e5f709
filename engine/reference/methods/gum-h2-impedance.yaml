origin: JCGM 100:2008 (GUM), H.2, tables H.2 and H.3
budget:
  format: 1
  title: Resistance and reactance from paired readings
  description: Propagation from the means gives u(X) = 0.2956 Ω, where the GUM prints 0.295 Ω.
  model: [R = V / I * cos(phi), X = V / I * sin(phi), Z = V / I]
  outputs:
    R: {unit: Ω}
    X: {unit: Ω}
    Z: {unit: Ω}
  inputs:
    V:
      unit: V
      sources:
      - name: Readings
        kind: readings
        values: [5.007, 4.994, 5.005, 4.99, 4.999]
    I:
      unit: mA
      sources:
      - name: Readings
        kind: readings
        values: [19.663, 19.639, 19.64, 19.685, 19.678]
    phi:
      unit: rad
      sources:
      - name: Readings
        kind: readings
        values: [1.0456, 1.0438, 1.0468, 1.0428, 1.0433]
  paired:
  - [V, I, phi]
  coverage: {p: 0.95}
  methods: [gum]
  monte_carlo: {seed: 1}
expect:
- {at: outputs.R.gum.value, value: 127.732, within: 0.0005, from: published}
- {at: outputs.X.gum.value, value: 219.847, within: 0.0005, from: published}
- {at: outputs.Z.gum.value, value: 254.26, within: 0.0005, from: published}
- {at: outputs.R.gum.u, value: 0.071, within: 0.0005, from: published}
- {at: outputs.X.gum.u, value: 0.295581677359, within: 3.0e-07, from: computed}
- {at: outputs.Z.gum.u, value: 0.236, within: 0.0005, from: published}
- {at: outputs.R.gum.dof, value: 4.0, within: 4.0e-06, from: computed}
- {at: output_correlations.gum.R.X, value: -0.588429784423, within: 5.9e-07, from: computed}
- {at: output_correlations.gum.R.Z, value: -0.48525922421, within: 4.9e-07, from: computed}
- {at: output_correlations.gum.X.Z, value: 0.992511648949, within: 1.0e-06, from: computed}
