namespace ToolchainBridge.Formats.Tests;

/// <summary>One small, whole file of each format. The boards and netlists all describe the same two parts.</summary>
internal static class Specimens
{
    public const string Wiring = "/bus/DATA_STROBE_OUT: R1.1 U1.1; GND: R1.2 U1.2";

    public const string Pcb = """
        (kicad_pcb (version 20211014) (generator pcbnew)
          (layers (0 "F.Cu" signal) (31 "B.Cu" signal) (38 "B.Mask" user) (39 "F.Mask" user) (44 "Edge.Cuts" user))
          (setup (aux_axis_origin 100 100) (pcbplotparams (viasonmask false)))
          (net 0 "") (net 1 "GND") (net 2 "/bus/DATA_STROBE_OUT")
          (footprint "R_0603" (layer "F.Cu") (at 110 90 90)
            (fp_text reference "R1" (at 0 0) (layer "F.SilkS")) (fp_text value "33µ" (at 0 0) (layer "F.Fab"))
            (fp_rect (start -2 -1) (end 2 1) (layer "F.CrtYd") (width 0.05))
            (pad "1" smd rect (at -1 0 90) (size 0.8 0.9) (layers "F.Cu" "F.Mask") (net 2 "/bus/DATA_STROBE_OUT"))
            (pad "2" smd rect (at 1 0 90) (size 0.8 0.9) (layers "F.Cu" "F.Mask") (net 1 "GND")))
          (footprint "SIP2" (layer "B.Cu") (at 120 90)
            (fp_text reference "U1" (at 0 0) (layer "B.SilkS")) (fp_text value "CHIP" (at 0 0) (layer "B.Fab"))
            (pad "1" thru_hole circle (at 0 0) (size 1.6 1.6) (drill 0.8) (layers *.Cu *.Mask) (net 2 "/bus/DATA_STROBE_OUT"))
            (pad "2" thru_hole circle (at 0 2.54) (size 1.6 1.6) (drill 0.8) (layers *.Cu *.Mask) (net 1 "GND")))
          (gr_arc (start 100 100) (mid 115 85) (end 130 100) (layer "Edge.Cuts") (width 0.1))
          (gr_line (start 100 100) (end 130 100) (layer "Edge.Cuts") (width 0.1))
          (via (at 115 95) (size 0.6) (drill 0.3) (layers "F.Cu" "B.Cu") (net 1))
        )

        """;

    public const string Netlist = """
        (export (version "E")
          (design (tool "Eeschema 8.0.4"))
          (components
            (comp (ref "R1") (value "33µ") (property (name "dnp")))
            (comp (ref "U1") (value "CHIP")))
          (nets
            (net (code "1") (name "GND")
              (node (ref "R1") (pin "2") (pintype "passive"))
              (node (ref "U1") (pin "2") (pinfunction "VSS") (pintype "power_in")))
            (net (code "2") (name "/bus/DATA_STROBE_OUT")
              (node (ref "R1") (pin "1") (pintype "passive"))
              (node (ref "U1") (pin "1") (pinfunction "~{DS}") (pintype "output")))))

        """;

    public const string Xml = """
        <?xml version="1.0" encoding="UTF-8"?>
        <export version="E">
          <design><tool>Eeschema 8.0.4</tool></design>
          <components>
            <comp ref="R1"><value>33µ</value><property name="dnp"/></comp>
            <comp ref="U1"><value>CHIP</value></comp>
          </components>
          <nets>
            <net code="1" name="GND">
              <node ref="R1" pin="2" pintype="passive"/><node ref="U1" pin="2" pinfunction="VSS" pintype="power_in"/>
            </net>
            <net code="2" name="/bus/DATA_STROBE_OUT">
              <node ref="R1" pin="1" pintype="passive"/><node ref="U1" pin="1" pinfunction="~{DS}" pintype="output"/>
            </net>
          </nets>
        </export>

        """;

    public const string Legacy = """
        # EESchema Netlist Version 1.1 created  today
        (
         ( /5001 $noname  R1 33µ {Lib=R}
          (    1 /bus/DATA_STROBE_OUT )
          (    2 GND )
         )
         ( /5002 SIP2  U1 CHIP {Lib=CHIP}
          (    1 /bus/DATA_STROBE_OUT )
          (    2 GND )
          (    3 ? )
         )
        )

        """;

    public const string Ipc = """
        C  Sizes in µm
        P  UNITS CUST 1
        317GND              VIA        MD0300PA00X+015000Y+005000X0600Y0000R000 S3
        327ATA_STROBE_OUT   R1    -1          A01X+010000Y+009000X0800Y0900R090 S2
        327GND              R1    -2          A01X+010000Y+011000X0800Y0900R090 S2
        317ATA_STROBE_OUT   U1    -1    D0800PA00X+020000Y+010000X1600Y0000R000 S0
        317GND              U1    -2    D0800PA00X+020000Y+007460X1600Y0000R000 S0
        999

        """;

    public const string Bsdl = """
        -- Made up for these tests, at 3 µs a clock.
        entity CHIP is
          generic (PHYSICAL_PIN_MAP : string := "SMALL");
          port (TDI, TMS, TCK, RST : in bit; TDO : out bit;
                D : inout bit_vector (1 downto 0); SDA : out bit; VCC : linkage bit_vector (1 to 2));
          use STD_1149_1_2001.all;
          attribute PIN_MAP of CHIP : entity is PHYSICAL_PIN_MAP;
          constant LARGE : PIN_MAP_STRING := "TDI:P1, TMS:P2, TCK:P3, TDO:P4, RST:P5, D:(P6, P7), SDA:P8";
          constant SMALL : PIN_MAP_STRING := "TDI:01, TMS:02, TCK:03, TDO:04, RST:05, " &
            "D:(A1, A2), SDA:8, VCC:(9, 10)";
          attribute TAP_SCAN_IN of TDI : signal is true;
          attribute TAP_SCAN_OUT of TDO : signal is true;
          attribute TAP_SCAN_MODE of TMS : signal is true;
          attribute TAP_SCAN_CLOCK of TCK : signal is (2.5e+7, BOTH);
          attribute COMPLIANCE_PATTERNS of CHIP : entity is "(RST) (0)";
          attribute INSTRUCTION_LENGTH of CHIP : entity is 3;
          attribute INSTRUCTION_OPCODE of CHIP : entity is "EXTEST (100, 000), SAMPLE (010), BYPASS (111)";
          attribute INSTRUCTION_CAPTURE of CHIP : entity is "X01";
          attribute IDCODE_REGISTER of CHIP : entity is "XXXX" & -- version
            "0000000011111111 00000000111" & "1";
          attribute BOUNDARY_LENGTH of CHIP : entity is 4;
          attribute BOUNDARY_REGISTER of CHIP : entity is
            "3 (BC_1, SDA, output2, 1, 3, 1, PULL1), " &
            "0 (BC_7, D(0), bidir, X, 2, 1, Z), " &
            "1 (BC_7, D(1), bidir, X, 2, 1, Z), " &
            "2 (BC_1, *, control, 1)";
        end CHIP;

        """;

    public static TheoryData<string> Names => [.. All.Keys];

    public static IReadOnlyDictionary<string, string> All { get; } =
        new Dictionary<string, string>
        {
            ["a.kicad_pcb"] = Pcb,
            ["a.net"] = Netlist,
            ["a.xml"] = Xml,
            ["legacy.net"] = Legacy,
            ["a.d356"] = Ipc,
            ["a.bsd"] = Bsdl,
        };
}
