origin: A Celsius temperature asked for in kelvin
refused: true
budget:
  format: 1
  title: A Celsius temperature asked for in kelvin
  model: [T = t + dt]
  outputs:
    T: {unit: K}
  inputs:
    t:
      value: 20
      unit: °C
      sources:
      - {name: Thermometer, kind: normal, u: 0.1}
    dt: {value: 0.02, unit: K}
expect:
- {at: errors, mentions: kelvin}
