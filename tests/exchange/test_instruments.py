"""Files in the layouts that meters, counters, loggers, balances and measuring machines write."""

import pytest

from engine import DocumentError
from labunc.exchange.readings import read_readings

BUFFER_HEAD = (
    "Style,Standard\nAppend Mode,1\nFill Mode,1\nCapacity,100000\nCount,3\nBase Time Seconds,1772618400\n"
    "Base Time Fractional,.418271000\nBase Time,03/04/2026 10:00:00.418271000\n"
    "Reading,Unit,Range Digits,Disp Digits,Math,Start Group,Limit1 High,Terminal,Questionable,Origin,Date,Time,"
    "Fractional Seconds,Channel,CH Label\n"
)
BUFFER_ROW = "{},{},10,6.5,F,F,F,Front,F,Main,03/04/2026,10:00:0{n},.41827{n}000,,\n"
LVM_HEAD = (
    "LabVIEW Measurement\t\nWriter_Version\t2\nReader_Version\t2\nSeparator\tTab\nDecimal_Separator\t.\n"
    "Multi_Headings\tNo\nX_Columns\tOne\nTime_Pref\tRelative\nOperator\tlab\nDate\t2026/03/04\n"
    "Time\t10:45:47.0352557312499836422\n***End_of_Header***\t\n\t\n"
)
LVM = LVM_HEAD + (
    "Channels\t2\t\t\nSamples\t3\t3\t\nDate\t2026/03/04\t2026/03/04\t\nTime\t10:45:47.03525\t10:45:47.03525\t\n"
    "Y_Unit_Label\tVolts\tDeg C\t\nX_Dimension\tTime\tTime\t\nX0\t0.0000000000000000E+0\t0.0000000000000000E+0\t\n"
    "Delta_X\t0.500000\t0.500000\t\n***End_of_Header***\t\t\t\nX_Value\tSupply\tBath\tComment\n"
    "0.000000\t4.998123\t23.412000\n0.500000\t4.998141\t23.415000\n1.000000\t4.998117\t23.409000\n"
)
SUPPLY = ("Supply", "V", [4.998123, 4.998141, 4.998117])
BATH = ("Bath", "°C", [23.412, 23.415, 23.409])
LOGGER = (
    '"Plot Title: Room 4"\n"#","Date Time, GMT-07:00","Temp, °F (LGR S/N: 1036, SEN S/N: 1036)",'
    '"RH, % (LGR S/N: 1036, SEN S/N: 1036)","Coupler Detached (LGR S/N: 1036)","End Of File (LGR S/N: 1036)"\n'
    "1,11/03/25 02:29:41 AM,,,Logged,\n2,11/03/25 02:30:00 AM,68.828,41.2,,\n3,11/03/25 03:00:00 AM,67.413,41.5,,\n"
    "4,11/03/25 03:30:00 AM,69.300,41.4,,\n5,11/03/25 03:31:12 AM,,,,Logged\n"
)
VOLTS = [9.99812, 9.99815, 9.99809]
GRAMS = [20.0012, 20.0015, 20.0009]


def lines(form, numbers, joint="\n"):
    return joint.join(form.format(number, n=n) for n, number in enumerate(numbers, 1))


def buffer(unit):
    return BUFFER_HEAD + "".join(BUFFER_ROW.format(volts, unit, n=n) for n, volts in enumerate(VOLTS))


# Each file, and the columns that it must give: a name (None for any), a unit and the values.
FILES = {
    "meter buffer": (buffer("Volt DC"), ("Reading", "V", VOLTS)),
    "meter buffer in amperes": (buffer("Amp AC"), ("Reading", "A", VOLTS)),
    "meter buffer in ohms": (buffer("Ohm"), ("Reading", "Ω", VOLTS)),
    "meter buffer in degrees": (buffer("Celsius"), ("Reading", "°C", VOLTS)),
    "meter buffer in hertz": (buffer("Hertz"), ("Reading", "Hz", VOLTS)),
    "meter log": (
        "Start date:,03/04/2026,Start time:,10:00:00.123\nSample interval:,0.500000\nReading #,Reading\n"
        + lines("{n},{:+.8E}", VOLTS),
        ("Reading", "", VOLTS),
    ),
    "meter with its function as the unit": (
        "Time,DC Voltage (VDC)\n" + lines("10:00:0{n},{}", VOLTS),
        ("DC Voltage", "V", VOLTS),
    ),
    "hand-held meter": (
        "Reading,Sample,Start Time,Duration,Description\n"
        + lines("{n},{} V DC,3/4/2026 10:00:0{n}.1 AM,0:00:01.0,Stable", VOLTS),
        ("Sample", "V", VOLTS),
    ),
    "meter with function and unit": (
        "No,Time,DC/AC,Value,Unit,AUTO\n" + lines("{n},10:00:0{n},DC,{},V,AUTO", VOLTS),
        ("Value", "V", VOLTS),
    ),
    "meter with four wires": (lines("{:+.6E}OHM4W", VOLTS), (None, "Ω", VOLTS)),
    "meter in capitals": (lines("{:+.6E} OHM", VOLTS), (None, "Ω", VOLTS)),
    "meter with a prefix": (lines("NDCV{:+.6E}", VOLTS), (None, "V", VOLTS)),
    "scanner": (
        "Name:,Run 4\nOwner:,lab\nTotal Channels:,2\nChannel,Name,Function,Range,Resolution\n"
        "101,,Temp (Type K),None,C\n"
        "102,,DC Voltage,Auto,5.5\nScan  Control:,Start Action:,Immediately\n"
        "Scan,Time,101 (C),Alarm 101,102 (VDC),Alarm 102\n"
        + lines("{n},3/4/2026 10:00:0{n}:123,23.41{n},0,{},0", VOLTS),
        ("102", "V", VOLTS),
    ),
    "scanner with more channels than scans": (
        "Channel,Function,Range\n"
        + "".join(f"10{n},DC Voltage,10\n" for n in range(1, 9))
        + "Scan,Time,101 (VDC)\n"
        + lines("{n},3/4/2026 10:00:0{n}:123,{}", VOLTS),
        ("101", "V", VOLTS),
    ),
    "heading in small letters": ("run,cell (mv)\n" + lines("{n},{}", VOLTS), ("cell", "mV", VOLTS)),
    "heading in capitals": ("RUN,MASS (MG)\n" + lines("{n},{}", GRAMS), ("MASS", "mg", GRAMS)),
    "oscilloscope": ("x-axis,1\nsecond,Volt\n" + lines("-{n}.000E-03,{:+.5E}", VOLTS), (None, "V", VOLTS)),
    "names above spelled units": ("Time,Channel A\n(s),(Volts)\n\n" + lines("0.{n},{}", VOLTS), (None, "V", VOLTS)),
    "logger with units and processing": (
        '"TOA5","Bench","CR1000","4711"\n"TIMESTAMP","RECORD","Batt","Air"\n"TS","RN","Volts","Deg C"\n'
        '"","","Smp","Avg"\n' + lines('"2026-03-04 10:0{n}:00",{n},{},21.{n}5', VOLTS),
        ("Batt", "V", VOLTS),
        ("Air", "°C", [21.15, 21.25, 21.35]),
    ),
    "logger with events": (LOGGER, ("Temp", "°F", [68.828, 67.413, 69.3]), ("RH", "%", [41.2, 41.5, 41.4])),
    "logger with more events than readings": (
        "Date,Time,Air (°C),Start,Stop\n26.03.04,08:00:00,7.412,,\n26.03.04,08:15:00,8.120,,\n"
        "26.03.04,09:07:14,,Logged,\n26.03.04,09:07:22,,,Logged\n26.03.04,09:07:29,,,Logged\n",
        ("Air", "°C", [7.412, 8.12]),
    ),
    "logger with a serial number": (
        "Room,Time,Celsius(°C),Humidity(%rh),Serial Number\n1,2026-03-04 10:00:00,21.5,45.5,010012345\n"
        "2,2026-03-04 10:05:00,21.0,46.0\n3,2026-03-04 10:10:00,21.5,46.5\n",
        ("Celsius", "°C", [21.5, 21.0, 21.5]),
    ),
    "logger with the unit first": (
        "Date;Time;[°C] Probe 1\n" + lines("04.03.2026;10:0{n};{}", GRAMS),
        (None, "°C", GRAMS),
    ),
    "logger with a unit after a space": ("Time\tAir °C\n" + lines("10:0{n}\t{}", GRAMS), ("Air", "°C", GRAMS)),
    "logger with a star for degrees": ("Time,Temp (*C)\n" + lines("10:0{n},{}", GRAMS), ("Temp", "°C", GRAMS)),
    "unit ahead of a remark": ("Mass (mg) net\n" + lines("{}", GRAMS), (None, "mg", GRAMS)),
    "unit ahead of a channel": ("Force [kN] (ch 2),Run\n" + lines("{},{n}", GRAMS), (None, "kN", GRAMS)),
    "unit beside a remark": ("Run;Length (mm, corrected)\n" + lines("{n};{}", GRAMS), (None, "mm", GRAMS)),
    "unit among the settings": ("Gauge: 4\nUnit: mm\n\nRun,Value\n" + lines("{n},{}", GRAMS), ("Value", "mm", GRAMS)),
    "unit in a comment": ("# units: mV\n" + lines("{}", GRAMS), (None, "mV", GRAMS)),
    "row of units with a label": (
        "Name,Load,Travel\nUnit,kN,mm\n" + lines("P{n},{},1.{n}5", GRAMS),
        ("Load", "kN", GRAMS),
    ),
    "comma and tab": ("U,\tI\n" + lines("{},\t11.48{n}", [2.113, 2.109, 2.116]), ("U", "", [2.113, 2.109, 2.116])),
    "semicolon and tab": (lines("{};\t11.48{n}", GRAMS), (None, "", GRAMS)),
    "comma after each reading": (lines("{},", [2.113, 2.109, 2.116]), (None, "", [2.113, 2.109, 2.116])),
    "comma and spaces": (lines("{},    11.48{n}", [2.113, 2.109, 2.116]), (None, "", [2.113, 2.109, 2.116])),
    "a hash for the row number": ('"#","Cell (V)"\n' + lines("{n},{}", VOLTS), ("Cell", "V", VOLTS)),
    "a bare hash for the row number": ("#\tCell (V)\n" + lines("{n}\t{}", VOLTS), ("Cell", "V", VOLTS)),
    "a comment that holds the headings": ("# t (s),Cell (V)\n" + lines("0.{n},{}", VOLTS), ("Cell", "V", VOLTS)),
    "a quoted comment that holds them": ('"# t (s)","Cell (V)"\n' + lines("0.{n},{}", VOLTS), ("Cell", "V", VOLTS)),
    "unit before the value": ("Unit,Value\nmg,998.2\ng,1.0003\nmg,999.1", ("Value", "mg", [998.2, 1000.3, 999.1])),
    "unit between a run and a value": (
        "Run,Unit,Value\n1,mg,998.2\n2,g,1.0003\n3,mg,999.1",
        ("Value", "mg", [998.2, 1000.3, 999.1]),
    ),
    "unit before the value, no headings": ("mg\t998.2\ng\t1.0003\nmg\t999.1", (None, "mg", [998.2, 1000.3, 999.1])),
    "unit after the range": (
        "Reading;Range;Unit\n998.2;1000;mA\n1.0003;3;A\n999.1;1000;mA",
        ("Reading", "mA", [998.2, 1000.3, 999.1]),
    ),
    "unit after a status": ("Value,Status,Units\n" + lines("{},OK,kg", GRAMS), ("Value", "kg", GRAMS)),
    "a unit for each value": (
        "Ch1_Value,Ch1_Unit,Ch2_Value,Ch2_Unit\n" + lines("{},DEGREE C,45.{n},%RH", GRAMS),
        ("Ch1_Value", "°C", GRAMS),
    ),
    "a unit before each value": (
        "Unit 1,Load,Unit 2,Travel\n" + lines("kN,{},mm,1.{n}5", GRAMS),
        ("Load", "kN", GRAMS),
        ("Travel", "mm", [1.15, 1.25, 1.35]),
    ),
    "torque tester": (lines("{} lbFin", GRAMS), (None, "lbFin", GRAMS)),
    "LabVIEW": (LVM, SUPPLY, BATH),
    "LabVIEW with decimal commas": (LVM.replace(".", ","), SUPPLY, BATH),
    "LabVIEW with commas": (LVM.replace("\t", ",").replace("Tab", "Comma"), SUPPLY, BATH),
    "LabVIEW without times": (
        LVM.replace("\n0.000000", "\n").replace("\n0.500000", "\n").replace("\n1.000000", "\n"),
        SUPPLY,
        BATH,
    ),
    "LabVIEW with one reading": (LVM[: LVM.index("0.500000\t4")], ("Supply", "V", [4.998123])),
    "LabVIEW with a comment": (LVM.replace("23.412000", "23.412000\tlid closed"), SUPPLY, BATH),
    "LabVIEW in segments": (LVM + "\t\n" + LVM.removeprefix(LVM_HEAD), ("Supply", "V", SUPPLY[2] * 2)),
    "measuring machine": (
        "plan\tpart\tid\ttype\tactual\tnominal\tuppertol\tlowertol\tdeviation\texceed\tunit\n"
        "Plate\t7\tHole_X\txValue\t0.0021\t0.0000\t0.0100\t-0.0100\t0.0021\t\tmm\n"
        "Plate\t7\tHole_D\tDiameter\t12.0034\t12.0000\t0.0100\t-0.0100\t0.0034\t\tmm\n"
        "Plate\t7\tFlat\tFlatness\t0.0142\t0.0000\t0.0100\t\t0.0142\t0.0042\tmm\nEND\n",
        ("actual", "mm", [0.0021, 12.0034, 0.0142]),
    ),
    "measuring machine whose first row is out of tolerance": (
        "id\tactual\tnominal\texceed\tunit\nBore\t8.0131\t8.0000\t0.0031\tmm\n"
        "Slot\t0.0012\t0.0000\t\tmm\nStep\t0.0008\t0.0000\t\tmm\n",
        ("actual", "mm", [8.0131, 0.0012, 0.0008]),
    ),
    "features, some with one name": (
        "Feature,Actual (mm)\nCircle 1,10.002\nCircle 2,10.004\nCircle 3,10.001\nPlane,0.003\nWidth,25.011",
        ("Actual", "mm", [10.002, 10.004, 10.001, 0.003, 25.011]),
    ),
    "serial numbers": ("Serial,Mass (g)\n" + lines("7B221{n},{}", GRAMS), ("Mass", "g", GRAMS)),
    "serial numbers like powers": ("Weight,Mass (g)\n7E21,20.0012\n7F22,20.0015\n8A01,20.0009", ("Mass", "g", GRAMS)),
    "serial numbers with dashes": ("Item,Mass (g)\n" + lines("26-104{n},{}", GRAMS), ("Mass", "g", GRAMS)),
    "positions": ("Position,Mass (g)\n1A,20.0012\n1B,20.0015\n2A,20.0009", ("Mass", "g", GRAMS)),
    "gauge interface": ("01A+0025.104\r01A+0025.101\r01A-0000.003\r", (None, "", [25.104, 25.101, -0.003])),
    "gauge interface with two channels": (
        "01A+0025.104\r02A+0003.501\r01A+0025.101\r02A+0003.502\r",
        ("01A", "", [25.104, 25.101]),
        ("02A", "", [3.501, 3.502]),
    ),
    "gauge interface with units": (lines("N01:{:+08.4f}mm", GRAMS), ("N01", "mm", GRAMS)),
    "hertz with grouped thousands": ("f (Hz)\n1.000,5\n1.000,7", ("f", "Hz", [1000.5, 1000.7])),
    "measuring machine's report": (
        "DIM LOC1= LOCATION OF CIRCLE  UNITS=MM\nAX  NOMINAL  MEAS\nX  25.000  25.012\nY  10.000  9.991",
        ("MEAS", "mm", [25.012, 9.991]),
    ),
    "gauge multiplexer": (lines("1 MW +{:09.4f} mm", GRAMS), (None, "mm", GRAMS)),
    "counter with grouped decimals": (
        "10.000,000,012 MHz\n10.000,000,015 MHz\n9.999,999,998,7 MHz",
        (None, "MHz", [10.000000012, 10.000000015, 9.9999999987]),
    ),
    "counter with spaced decimals": (
        "10.000 000 012 MHz\n10.000 000 015 MHz",
        (None, "MHz", [10.000000012, 10.000000015]),
    ),
    "counter with grouped thousands": (
        "10,000,000.012 Hz\n9,999,999.998 Hz",
        (None, "Hz", [10000000.012, 9999999.998]),
    ),
    "balance with a time": (lines("04.03.2026 10:0{n}:00  N  {} g", GRAMS), (None, "g", GRAMS)),
    "balance with separate fields": (lines("ST,{:+09.4f},  g", GRAMS), (None, "g", GRAMS)),
    "balance with gross marks": (lines("ST,GS,{:+9.4f}kg", GRAMS), (None, "kg", GRAMS)),
    "thermometer": (lines("t: {} C", GRAMS), (None, "C", GRAMS)),
}


@pytest.mark.parametrize("layout", FILES)
def test_each_layout_gives_its_readings_in_their_unit(layout):
    text, *expected = FILES[layout]
    columns = read_readings(text.encode()).columns
    for name, unit, values in expected:
        found = [(column.unit, column.values) for column in columns if name in (None, column.name)]
        assert (unit, values) in found, [(column.name, column.unit, column.values) for column in columns]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("7.000,021 MHz\n7.000,024 MHz\n7.000,019 MHz", "7.000021 or 7000.021"),
        ("18.52 lbFin\n2.093 Nm\n18.49 lbFin", "Line 2.*one unit"),
        ("18.52 ozFin\n18.49 lbFin\n18.49 lbFin", "Line 1.*one unit"),
        ("Load,Travel,Unit\n998.2,1.5,mV\n1.0003,1.6,V\n999.1,1.7,mV", "which column"),
        (LVM + LVM.removeprefix(LVM_HEAD).replace("Volts", "Amps"), "one table at a time"),
        ("01A+0025.104\r911\r01A+0025.101\r", "911"),
        ("21.46 tlh\n2.425 g\n21.44 tlh", "Line 2.*one unit"),
        ("21.46 tlh\n2.425 kpCm\n21.44 tlh", "Line 2.*one unit"),
        ("1.25 kgF\n12.30 N\n1.28 kgF", "Line 2.*one unit"),
        ("Reading,Unit\n0.99821,Volt DC\n0.00034,Volt AC", "Line 3.*AC and DC"),
        ("RUN,VOLTAGE (MV)\n1,250.21\n2,250.34", "mV or MV"),
        ("Value,Unit\n998.2,MV\n1.0003,V\n999.1,MV", "mV or MV"),
        ("Unit,Value\nmV,998.2\nV,1.0003\nmV?,999.1", "Line 4.*one unit"),
        ("Serial,Mass\n7B10,about 20.12\n7B11,20.15\n7B12,20.09", "Line 2"),
        ("Record of bench 2\n\nVoltage;Temperature\n", "No readings"),
        ("Item,Mass\nA1,about 20.12\nA2,20.15\nA3,20.09", "Line 2"),
        ("Item,Mass\nA1,20.12\nA2,20.15\nA3,about 20.09", "Line 4"),
        ("Reading\n5.12\n5.1q4\n5.O3", "5.1q4"),
    ],
)
def test_what_is_in_doubt_is_refused(text, words):
    with pytest.raises(DocumentError, match=words):
        read_readings(text)


def test_a_full_buffer_is_read():
    """It has 100,000 rows of 15 cells, and is larger than a budget file may be."""
    row = "{:.9E},Volt DC,10,6.5,False,False,False,Front,False,Digitize,03/04/2026,10:00:00,.418271000,,\n"
    text = BUFFER_HEAD + "".join(row.format(10 + n % 1000 * 1e-6) for n in range(100_000))
    column = read_readings(text.encode()).columns[0]
    assert len(text) > 10_000_000
    assert (column.unit, len(column.texts), column.values[-1]) == ("V", 100_000, 10.000999)
