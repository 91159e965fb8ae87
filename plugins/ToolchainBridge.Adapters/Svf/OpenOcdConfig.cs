using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Svf;

/// <summary>The OpenOCD script that declares a chain and plays its tests.</summary>
internal static class OpenOcdConfig
{
    /// <summary>OpenOCD's speeds are whole kilohertz, and it takes 0 for adaptive clocking.</summary>
    public const double SlowestHertz = 1000;

    public static string Write(string name, ChainTest chain, IReadOnlyList<SvfFile> files, string fingerprint)
    {
        var further = string.Join(' ', files.Skip(2).Select(file => file.Name));
        return $$"""
            {{SetUp(name, chain, chain.FixtureNotes)}}

            # Plays the interconnect test only if the infrastructure test passes, and the part tests only if both pass.
            # A failure is a Tcl error, which ends OpenOCD with exit code 1.
            proc tbridge_test {} {
                echo "tbridge test {{fingerprint}}"
                tbridge_limit_speed
                init
                # Unlike SVF's TRST statement, this leaves the system reset as it is.
                adapter deassert trst
                tbridge_play {{files[0].Name}}
                tbridge_play {{files[1].Name}}
                set failures 0
                foreach test [list {{further}}] {
                    incr failures [catch {tbridge_play $test}]
                }
                if {$failures > 0} {
                    return -code error "Run tbridge diagnose on this log."
                }
                echo "PASSED"
            }

            """;
    }

    /// <summary>
    /// What every config starts with: the fixture's conditions, the chain, and the procs that play one file.
    /// </summary>
    public static string SetUp(string name, ChainTest chain, IReadOnlyList<string> fixtureNotes)
    {
        var names = new SafeNames();
        var taps = chain.Devices.Reverse().Select(device => Tap(names.For(device.Part), device));
        var notes = fixtureNotes.SelectMany(note => Comment.Lines('#', $"Fixture: {note}")).Select(line => line + "\n");
        return $$$"""
            # Written by ToolchainBridge. Load it after your adapter's own config:
            #   openocd -f ADAPTER.cfg -f {{{name}}}.openocd.cfg -l openocd.log -c tbridge_test -c shutdown
            #   tbridge diagnose THIS_FOLDER openocd.log
            {{{string.Concat(notes)}}}
            transport select jtag

            # The TAPs, nearest TDO first.
            {{{string.Join('\n', taps)}}}

            set tbridge_folder [file dirname [info script]]

            # Lowers the adapter's speed to what the tests allow. A slower speed is kept.
            proc tbridge_limit_speed {} {
                set limit {{{Kilohertz(chain)}}}
                catch {adapter speed} setting
                if {[scan $setting "adapter speed: %d kHz" speed] != 1 || $speed > $limit} {
                    catch {adapter speed $limit}
                }
            }

            # ignore_error logs every mismatch, which diagnosis needs. Only the last line then shows a failure.
            proc tbridge_play {test {options "quiet ignore_error"}} {
                tbridge_limit_speed
                # The file's FREQUENCY would run "adapter speed", so that command is disabled here.
                local proc adapter {command args} {
                    if {$command ne "speed"} {
                        upcall adapter $command {*}$args
                    }
                }
                catch {svf [file join $::tbridge_folder $test] {*}$options} result
                echo $result
                if {![string match "*programmed successfully * with 0 errors*" $result]} {
                    echo "FAILED: $test"
                    return -code error "Run tbridge diagnose on this log."
                }
            }
            """;
    }

    private static string Kilohertz(ChainTest chain) =>
        FormattableString.Invariant($"{Math.Floor(Math.Max(chain.TckHertz, SlowestHertz) / 1000):0}");

    /// <summary>
    /// OpenOCD can ignore an IDCODE's version but no other bit; the infrastructure test checks those with their mask.
    /// </summary>
    private static string Tap(string name, ScanDevice device)
    {
        const int VersionBits = 4;
        var tap = FormattableString.Invariant($"jtag newtap {name} tap -irlen {device.Bsdl.InstructionLength}");
        if (device.Bsdl.IdCode is not { } code || code.AsSpan(VersionBits).Contains('X'))
        {
            return tap;
        }

        var ignoreVersion = code.Contains('X') ? " -ignore-version" : "";
        return $"{tap} -expected-id 0x{Convert.ToUInt32(code.Replace('X', '0'), 2):x8}{ignoreVersion}";
    }
}
