using System.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Formats.Tests.Layouts;

/// <summary>
/// One board in both formats. R1 is on top and not fitted; J1 is underneath, turned a quarter, with two drilled pins.
/// There is a via that is open on top only, a track with an arc, and an inner plane with a hole.
/// </summary>
internal static class LayoutSpecimens
{
    public const string Wiring = "GND: J1.2 R1.2; SIG: J1.1 R1.1";
    public const string Matrix = "matrix/matrix";
    public const string Eda = "steps/pcb/eda/data";
    public const string TopParts = "steps/pcb/layers/comp_+_top/components";
    public const string Top = "steps/pcb/layers/top/features";
    public const string Inner = "steps/pcb/layers/inner/features";
    public const string TopMask = "steps/pcb/layers/smt/features";

    public const string Xml = """
        <?xml version="1.0" encoding="UTF-8"?>
        <IPC-2581 revision="C" xmlns="http://webstds.ipc.org/2581">
        <Content>
          <DictionaryStandard units="MICRON">
            <EntryStandard id="smd"><RectCenter width="1000" height="600"/></EntryStandard>
            <EntryStandard id="pin"><Circle diameter="1500"/></EntryStandard>
            <EntryStandard id="via"><Circle diameter="600"/></EntryStandard>
          </DictionaryStandard>
          <DictionaryLineDesc units="MILLIMETER"><EntryLineDesc id="thin"><LineDesc lineWidth="0.2"/></EntryLineDesc></DictionaryLineDesc>
        </Content>
        <Bom><BomItem OEMDesignNumberRef="r"><RefDes name="R1" populate="false"/><Characteristics>
          <Textual textualCharacteristicName="Value" textualCharacteristicValue="4k7"/></Characteristics></BomItem></Bom>
        <Ecad><CadHeader units="MILLIMETER"/><CadData>
        <Layer name="smt" layerFunction="SOLDERMASK" side="TOP"/><Layer name="top" layerFunction="CONDUCTOR" side="TOP"/>
        <Layer name="inner" layerFunction="PLANE" side="INTERNAL"/><Layer name="bottom" layerFunction="SIGNAL" side="BOTTOM"/>
        <Layer name="smb" layerFunction="SOLDERMASK" side="BOTTOM"/>
        <Layer name="drill" layerFunction="DRILL" side="ALL"><Span fromLayer="top" toLayer="bottom"/></Layer>
        <Step name="pcb"><Datum x="0" y="0"/>
        <Profile><Polygon><PolyBegin x="0" y="0"/><PolyStepSegment x="0" y="10"/><PolyStepSegment x="20" y="10"/>
          <PolyStepSegment x="20" y="0"/><PolyStepSegment x="0" y="0"/></Polygon></Profile>
        <Package name="R0603"><Outline><Polygon><PolyBegin x="-2" y="-1"/><PolyStepSegment x="2" y="-1"/><PolyStepSegment x="2" y="1"/>
          <PolyStepSegment x="-2" y="1"/></Polygon></Outline>
          <Pin number="1"><Location x="-1" y="0"/><StandardPrimitiveRef id="smd"/></Pin>
          <Pin number="2"><Location x="1" y="0"/><StandardPrimitiveRef id="smd"/></Pin></Package>
        <Package name="HDR2"><Outline><Polygon><PolyBegin x="-1" y="-1"/><PolyStepSegment x="3" y="-1"/><PolyStepSegment x="3" y="2"/>
          <PolyStepSegment x="-1" y="2"/></Polygon></Outline></Package>
        <Component refDes="R1" packageRef="R0603" layerRef="top" height="1"><Location x="5" y="5"/></Component>
        <Component refDes="J1" packageRef="HDR2" layerRef="bottom"><Xform rotation="270" mirror="true"/><Location x="15" y="6"/></Component>
        <LayerFeature layerRef="top">
          <Set net="SIG"><Pad><Location x="4" y="5"/><StandardPrimitiveRef id="smd"/><PinRef componentRef="R1" pin="1"/></Pad>
            <Pad><Location x="15" y="6"/><StandardPrimitiveRef id="pin"/><PinRef componentRef="J1" pin="1"/></Pad>
            <Features><Line startX="4" startY="5" endX="4" endY="7"><LineDescRef id="thin"/></Line></Features>
            <Features><Arc startX="4" startY="7" endX="6" endY="9" centerX="6" centerY="7" clockwise="true">
              <LineDescRef id="thin"/></Arc></Features></Set>
          <Set net="GND"><Pad><Location x="6" y="5"/><StandardPrimitiveRef id="smd"/><PinRef componentRef="R1" pin="2"/></Pad>
            <Pad><Location x="15" y="4"/><StandardPrimitiveRef id="pin"/><PinRef componentRef="J1" pin="2"/></Pad>
            <Pad><Location x="8" y="2"/><StandardPrimitiveRef id="via"/></Pad></Set></LayerFeature>
        <LayerFeature layerRef="inner"><Set net="GND"><Features><Contour>
          <Polygon><PolyBegin x="1" y="1"/><PolyStepSegment x="1" y="9"/><PolyStepSegment x="19" y="9"/>
            <PolyStepSegment x="19" y="1"/></Polygon>
          <Cutout><PolyBegin x="16" y="6"/><PolyStepCurve x="16" y="6" centerX="15" centerY="6" clockwise="false"/></Cutout>
          </Contour></Features></Set></LayerFeature>
        <LayerFeature layerRef="bottom">
          <Set net="SIG"><Pad><Location x="15" y="6"/><StandardPrimitiveRef id="pin"/><PinRef componentRef="J1" pin="1"/></Pad></Set>
          <Set net="GND"><Pad><Location x="15" y="4"/><StandardPrimitiveRef id="pin"/><PinRef componentRef="J1" pin="2"/></Pad>
            <Pad><Location x="8" y="2"/><StandardPrimitiveRef id="via"/></Pad></Set></LayerFeature>
        <LayerFeature layerRef="smt"><Set><Pad><Location x="4" y="5"/><StandardPrimitiveRef id="smd"/></Pad>
          <Pad><Location x="6" y="5"/><StandardPrimitiveRef id="smd"/></Pad>
          <Pad><Location x="8" y="2"/><StandardPrimitiveRef id="via"/></Pad>
          <Features><Location x="15" y="6"/><Location x="15" y="4"/><StandardPrimitiveRef id="pin"/></Features></Set></LayerFeature>
        <LayerFeature layerRef="smb"><Set>
          <Features><Location x="15" y="6"/><Location x="15" y="4"/><StandardPrimitiveRef id="pin"/></Features></Set></LayerFeature>
        <LayerFeature layerRef="drill"><Set><Hole diameter="0.8" platingStatus="PLATED" x="15" y="6"/>
          <Hole diameter="0.8" platingStatus="PLATED" x="15" y="4"/>
          <Hole diameter="0.3" platingStatus="VIA" x="8" y="2"/></Set></LayerFeature>
        </Step></CadData></Ecad>
        <Avl><AvlItem OEMDesignNumber="r"><AvlVmpn><AvlMpn name="RC0603-4K7"/></AvlVmpn></AvlItem></Avl>
        </IPC-2581>
        """;

    /// <summary>The members of the ODB++ job, with a bar for each line end.</summary>
    public static Dictionary<string, string> Job() =>
        new()
        {
            [Matrix] =
                "STEP {|NAME=PCB|}|"
                + Layer(1, "SOLDER_MASK", "SMT")
                + Layer(2, "SIGNAL", "TOP")
                + Layer(3, "POWER_GROUND", "INNER")
                + Layer(4, "SIGNAL", "BOTTOM")
                + Layer(5, "SOLDER_MASK", "SMB")
                + Layer(6, "DRILL", "DRILL"),
            ["steps/pcb/profile"] = "UNITS=MM|S P 0|OB 0 0 I|OS 0 10|OS 20 10|OS 20 0|OS 0 0|OE|SE|",
            [Eda] =
                "HDR Some tool|UNITS=MM|LYR top bottom drill inner|NET $NONE$|"
                + "NET SIG|SNT TOP T 0 0|FID C 0 0|SNT TOP B 0 0|FID C 0 2|FID C 1 0|FID H 2 0|SNT TRC|FID C 0 5|FID C "
                + "0 6|NET GND|SNT TOP T 0 1|FID C 0 1|SNT TOP B 0 1|FID C 0 3|FID C 1 1|FID H 2 1|SNT VIA|FID C 0 "
                + "4|FID C 1 2|FID H 2 2|SNT PLN S C 0|FID C 3 0|PKG R0603 2 -2 -1 2 1|RC -2 -1 4 2|PIN 1 S -1 0 0 U "
                + "U|CR -1 0 9|PIN 2 S 1 0 0 U U|CR 1 0 9|PKG HDR2 2 -1 -1 3 2|CT|OB -1 -1 I|OS 3 -1|OS 3 2|OS -1 "
                + "2|OE|CE|PIN 1 T 0 0 0 U U|PIN 2 T 2 0 0 U U|",
            [TopParts] =
                "UNITS=MM|@0 .comp_height|@1 .no_pop|# CMP 0|CMP 0 5 5 0 N R1 ??? ;0=1,1|PRP Value '4k7'|PRP MPN "
                + "'RC0603-4K7'|TOP 0 4 5 0 N 1 0 1|TOP 1 6 5 0 N 2 0 2|",
            ["steps/pcb/layers/comp_+_bot/components"] =
                "UNITS=MM|CMP 1 15 6 90 N J1 ???|TOP 0 15 6 0 N 1 1 1|TOP 1 15 4 0 N 2 1 2|",
            [Top] =
                $"{Symbols}P 4 5 0 P 0 0|P 6 5 0 P 0 8 0|P 15 6 1 P 0 0|P 15 4 1 P 0 0|P 8 2 2 P 0 0|"
                + "L 4 5 4 7 3 P 0|A 4 7 6 9 6 7 3 P 0 Y|",
            [Inner] = "UNITS=MM|S P 0|OB 1 1 I|OS 1 9|OS 19 9|OS 19 1|OE|OB 16 6 H|OC 16 6 15 6 N|OE|SE|",
            ["steps/pcb/layers/bottom/features"] = $"{Symbols}P 15 6 1 P 0 0|P 15 4 1 P 0 0|P 8 2 2 P 0 0|",
            [TopMask] = $"{Symbols}P 4 5 0 P 0 0|P 6 5 0 P 0 0|P 15 6 1 P 0 0|P 15 4 1 P 0 0|P 8 2 2 P 0 0|",
            ["steps/pcb/layers/smb/features"] = $"{Symbols}P 15 6 1 P 0 0|P 15 4 1 P 0 0|",
            ["steps/pcb/layers/drill/features"] =
                "UNITS=MM|$0 r800|$1 r300|@0 .drill|P 15 6 0 P 0 0;0=0|P 15 4 0 P 0 0;0=0|P 8 2 1 P 0 0;0=2|",
        };

    private static string Symbols => "UNITS=MM|$0 rect1000x600|$1 r1500|$2 r600|$3 r200|";

    /// <summary>The job with a text replaced in one member, which must hold it.</summary>
    public static Dictionary<string, string> With(
        this Dictionary<string, string> job,
        string member,
        string text,
        string replacement
    ) => new(job) { [member] = job[member].With(text, replacement) };

    public static string With(this string whole, string text, string replacement)
    {
        Assert.Contains(text, whole);
        return whole.Replace(text, replacement);
    }

    public static DesignFile[] Files(this Dictionary<string, string> job, string folder = "job/") =>
        [
            .. job.Select(member => new DesignFile(
                folder + member.Key,
                Encoding.UTF8.GetBytes(member.Value.Replace('|', '\n'))
            )),
        ];

    public static Export Read(DesignFile[] files, bool wantsCopper = false) =>
        ExportReader.ReadFolder(files, new InputSettings(), new ReadOptions { WantsCopper = wantsCopper });

    public static Board Board(this Dictionary<string, string> job) => Read(job.Files()).Board;

    public static Pad PadOf(this Board board, string pin) => board.Pads.Single(pad => $"{pad.Part}.{pad.Pin}" == pin);

    public static Pad Via(this Board board) => board.Pads.Single(pad => pad.Kind == PadKind.Via);

    private static string Layer(int row, string type, string name) =>
        $"LAYER {{|ROW={row}|CONTEXT=BOARD|TYPE={type}|NAME={name}|}}|";
}
