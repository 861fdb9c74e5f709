origin: EURAMET cg-18 4.0, H1, with the room's range known, and the uncertainty in use
record:
  procedure: balance
  parameters: {unit: g, max: '220', d: '0.0001', weight_class: E2, drift_factor: '1.25', buoyancy: room, room_range: 5 K, temperature_coefficient: 1.5e-6 /K, use_range: 3
      K, requirement: 1 %, safety_factor: '3'}
  standards:
    weights:
      ranges:
      - name: Pieces
        unit: g
        deviation_unit: mg
        states: correction
        k: '2'
        between: never
        points:
        - {at: '20', deviation: '0.0', U: '0.024'}
        - {at: '50', deviation: '0.0', U: '0.030'}
        - {at: '100', deviation: '-0.1', U: '0.050'}
        - {at: '200', deviation: '0.1', U: '0.100'}
  tests:
    repeatability:
    - load: '100'
      I: ['100.0006', '100.0003', '100.0005', '100.0004', '100.0005']
    eccentricity:
    - {load: '100', position: Centre, I: '100.0006'}
    - {load: '100', position: Front left, I: '100.0004'}
    - {load: '100', position: Back left, I: '100.0005'}
    - {load: '100', position: Back right, I: '100.0007'}
    - {load: '100', position: Front right, I: '100.0005'}
    error:
    - {load: '0', I: '0.0000'}
    - {load: '50', I: '50.0004'}
    - {load: '100', I: '100.0006'}
    - {load: 100 + 50, I: '150.0009'}
    - {load: 200 + 20, I: '220.0014'}
expect:
- {at: tests.repeatability.figures.s.value, value: 0.0001140175425, within: 1.1e-09, from: computed}
- {at: tests.eccentricity.figures.largest.value, value: 0.0002, within: 1.2e-09, from: computed}
- {at: tests.error.rows.0.E.value, value: 0.0, within: 1.0e-09, from: computed}
- {at: tests.error.rows.0.E.u, value: 0.0001176151918, within: 1.2e-08, from: computed}
- {at: tests.error.rows.0.E.k, value: 2.86931517, within: 0.00029, from: computed}
- {at: tests.error.rows.0.E.U, value: 0.0003374750539, within: 3.4e-08, from: computed}
- {at: tests.error.rows.1.E.value, value: 0.0004, within: 1.4e-09, from: computed}
- {at: tests.error.rows.1.E.u, value: 0.000163875511, within: 1.6e-08, from: computed}
- {at: tests.error.rows.1.E.k, value: 2.158263401, within: 0.00022, from: computed}
- {at: tests.error.rows.1.E.U, value: 0.0003536865176, within: 3.5e-08, from: computed}
- {at: tests.error.rows.2.E.value, value: 0.0007, within: 1.7e-09, from: computed}
- {at: tests.error.rows.2.E.u, value: 0.0002454008624, within: 2.5e-08, from: computed}
- {at: tests.error.rows.2.E.k, value: 2.029842871, within: 0.0002, from: computed}
- {at: tests.error.rows.2.E.U, value: 0.0004981251911, within: 5.0e-08, from: computed}
- {at: tests.error.rows.3.E.value, value: 0.001, within: 2.0e-09, from: computed}
- {at: tests.error.rows.3.E.u, value: 0.0003457012765, within: 3.5e-08, from: computed}
- {at: tests.error.rows.3.E.k, value: 2.007425798, within: 0.0002, from: computed}
- {at: tests.error.rows.3.E.U, value: 0.0006939696608, within: 6.9e-08, from: computed}
- {at: tests.error.rows.4.E.value, value: 0.0013, within: 2.3e-09, from: computed}
- {at: tests.error.rows.4.E.u, value: 0.0004911859141, within: 4.9e-08, from: computed}
- {at: tests.error.rows.4.E.k, value: 2.001819607, within: 0.0002, from: computed}
- {at: tests.error.rows.4.E.U, value: 0.0009832655935, within: 9.8e-08, from: computed}
- {at: tests.in_use.figures.slope.value, value: 6.709054529e-06, within: 6.8e-10, from: computed}
- {at: tests.in_use.figures.U0.value, value: 0.0002422120283, within: 2.5e-08, from: computed}
- {at: tests.in_use.figures.U_slope.value, value: 1.15050246e-05, within: 1.2e-09, from: computed}
- {at: tests.in_use.figures.minimum_weight.value, value: 0.07291527611, within: 7.4e-06, from: computed}
- {at: tests.in_use.figures.slope.value, value: 6.709e-06, within: 2.0e-09, from: recalled}
- {at: tests.in_use.figures.U0.value, value: 0.0002422, within: 1.0e-07, from: recalled}
- {at: tests.in_use.figures.U_slope.value, value: 1.15e-05, within: 1.0e-08, from: recalled}
- {at: tests.in_use.figures.minimum_weight.value, value: 0.0729, within: 0.0001, from: recalled}
