using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Svf;

/// <summary>The OpenOCD script that declares a chain and plays its tests.</summary>
internal static class OpenOcdConfig
{
    public static string Write(string name, ChainTest chain, string fingerprint)
    {
        var names = new SafeNames();
        var taps = chain.Devices.Reverse().Select(device => Tap(names.For(device.Part), device));
        var notes = chain.FixtureNotes.SelectMany(note => Comment.Lines('#', $"Fixture: {note}")).Select(line => line + "\n");
        return $$"""
            # Written by ToolchainBridge. Load it after your adapter's own config:
            #   openocd -f ADAPTER.cfg -f {{name}}.openocd.cfg -l openocd.log -c tbridge_test -c shutdown
            #   tbridge diagnose THIS_FOLDER openocd.log
            {{string.Concat(notes)}}
            transport select jtag

            # The TAPs, nearest TDO first.
            {{string.Join('\n', taps)}}

            set tbridge_folder [file dirname [info script]]

            # Diagnosis needs every mismatch, and with ignore_error only the closing line tells a pass from a failure.
            proc tbridge_play {test} {
                catch {svf [file join $::tbridge_folder $test] quiet ignore_error} result
                echo $result
                if {![string match "*programmed successfully * with 0 errors*" $result]} {
                    echo "FAILED: $test"
                    return -code error "Run tbridge diagnose on this log."
                }
            }

            # Drives no pin unless the chain itself is sound. A failure is a Tcl error, which ends OpenOCD with exit code 1.
            proc tbridge_test {} {
                echo "tbridge test {{fingerprint}}"
                init
                tbridge_play {{name}}.infrastructure.svf
                tbridge_play {{name}}.interconnect.svf
                echo "PASSED"
            }

            """;
    }

    /// <summary>OpenOCD can ignore an IDCODE's version but no other bit; the infrastructure test checks those with their mask.</summary>
    private static string Tap(string name, ScanDevice device)
    {
        var tap = FormattableString.Invariant($"jtag newtap {name} tap -irlen {device.Bsdl.InstructionLength}");
        return device.Bsdl.IdCode is { } code && !code.AsSpan(4).Contains('X')
            ? $"{tap} -expected-id 0x{Convert.ToUInt32(code.Replace('X', '0'), 2):x8}{(code.Contains('X') ? " -ignore-version" : "")}"
            : tap;
    }
}
