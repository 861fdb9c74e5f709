origin: A load that needs a piece which the set does not have
refused: true
record:
  procedure: balance
  parameters: {unit: g, max: '220', d: '0.0001', weight_class: E2, drift_factor: '1.25', buoyancy: unknown}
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
    - {load: 100 + 10, I: '110.0007'}
expect:
- {at: errors, mentions: '10'}
