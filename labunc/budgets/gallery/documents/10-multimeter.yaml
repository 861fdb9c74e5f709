subject: Electrical
origin: EA-4/02 M:2022, S9
shows: A data sheet's limit as it is printed, and one dominant rectangle, so that k is 1.65.
budget:
  title: Hand-held multimeter at 100 V
  description: A calibrator supplies 100 V DC to a meter whose last digit is worth 0.1 V.
  model: [E_X = V_iX - V_S]
  outputs:
    E_X: {unit: V, description: Error of indication}
  inputs:
    V_iX:
      value: 100.1
      unit: V
      description: Indication of the meter
      sources:
        - {name: Resolution, kind: resolution, step: 0.1}
    V_S:
      value: 100.0
      unit: V
      description: Voltage of the calibrator
      sources:
        - {name: Certificate, kind: certificate, U: 0.002, k: 2}
        - {name: Calibrator's specification, kind: rectangular, half_width: 0.01 % of reading + 1 mV}
  coverage: {p: 0.95, method: dominant}
  report: {digits: 1}
