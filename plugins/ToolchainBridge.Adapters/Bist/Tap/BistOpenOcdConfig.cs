using ToolchainBridge.Adapters.Svf;
using ToolchainBridge.Bist;

namespace ToolchainBridge.Adapters.Bist.Tap;

/// <summary>The OpenOCD script that declares the chain and runs the BIST.</summary>
internal static class BistOpenOcdConfig
{
    public static string Write(string name, BistPlan plan, string check, string test) =>
        $$"""
            {{OpenOcdConfig.SetUp(name, plan.Chain!.Scan!, plan.Conditions)}}

            # No pin is driven unless the chain works and every part has this plan's logic and a clock.
            # A failure is a Tcl error, which ends OpenOCD with exit code 1.
            proc tbridge_test {} {
                echo "{{BistSvf.Fingerprint(plan)}}"
                tbridge_limit_speed
                init
                # Unlike SVF's TRST statement, this leaves the system reset as it is.
                adapter deassert trst
                if {[catch {tbridge_play {{check}} quiet}]} {
                    echo "BIST was not started: the chain is broken, or a part lacks this plan's logic or its clock."
                    return -code error "Run tbridge diagnose on this log."
                }
                tbridge_play {{test}}
                echo "PASSED"
            }

            """;
}
