origin: JCGM 100:2008 (GUM), H.1
budget:
  format: 1
  title: End gauge of 50 mm
  description: The GUM rounds u to 32 nm before expanding it, and so prints U = 93 nm.
  model: [l = l_s + d - l_s * (d_alpha * theta + alpha_s * d_theta)]
  outputs:
    l: {unit: mm}
  inputs:
    l_s:
      value: 50.000623
      unit: mm
      sources:
      - {name: Certificate, kind: certificate, U: 0.075 µm, k: 3, dof: 18}
    d:
      value: 215
      unit: nm
      sources:
      - {name: Repeated comparisons, kind: readings, s: 13, n: 5, dof: 24}
      - {name: Comparator random effects, kind: certificate, U: 0.01 µm, k: 2.57, dof: 5}
      - {name: Comparator systematic effects, kind: certificate, U: 0.02 µm, k: 3, dof: 8}
    alpha_s:
      value: 1.15e-05
      unit: 1/°C
      sources:
      - {name: Expansion of the standard, kind: rectangular, half_width: 2.0e-06}
    theta:
      value: -0.1
      unit: °C
      sources:
      - {name: Mean temperature of the bed, kind: normal, u: 0.2}
      - {name: Temperature cycle, kind: arcsine, half_width: 0.5}
    d_alpha:
      value: 0
      unit: 1/°C
      sources:
      - {name: Difference in expansion, kind: rectangular, half_width: 1.0e-06, dof: 50}
    d_theta:
      value: 0
      unit: °C
      sources:
      - {name: Difference in temperature, kind: rectangular, half_width: 0.05, dof: 2}
  coverage: {p: 0.99}
  methods: [gum]
  monte_carlo: {seed: 1}
expect:
- {at: outputs.l.gum.value, value: 50.000838, within: 5.0e-07, from: published}
- {at: outputs.l.gum.u, value: 3.2e-05, within: 5.0e-07, from: published}
- {at: outputs.l.gum.u, value: 3.16582684215e-05, within: 3.2e-11, from: computed}
- {at: outputs.l.gum.dof, value: 16.7, within: 0.05, from: published}
- {at: outputs.l.gum.k, value: 2.92, within: 0.005, from: published}
- {at: outputs.l.gum.U, value: 9.24668886032e-05, within: 9.3e-11, from: computed}
- {at: outputs.l.gum.budget.0.contribution, value: 2.5e-05, within: 5.0e-07, from: published}
- {at: outputs.l.gum.budget.7.contribution, value: 2.9e-06, within: 5.0e-08, from: published}
- {at: outputs.l.gum.budget.8.contribution, value: 1.66e-05, within: 5.0e-08, from: published}
- {at: outputs.l.reported.value, equals: '50.000838', from: published}
