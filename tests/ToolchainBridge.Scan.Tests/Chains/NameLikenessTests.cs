using ToolchainBridge.Boards;
using ToolchainBridge.Scan.Chains;

namespace ToolchainBridge.Scan.Tests.Chains;

public sealed class NameLikenessTests
{
    [Theory]
    [InlineData("ATF1502AS", "F1504AS_J44")]
    [InlineData("XC7A100T-FTG256", "XC7A15T_FTG256")]
    [InlineData("XC7A50T-CPG236", "XC7A35T_CPG236")]
    [InlineData("LFE5UM-45F-6BG381C", "LFE5U_85F_XXBG381")]
    [InlineData("STM32F446RETx", "STM32F405_415_407_417_LQFP64")]
    public void Of_AnotherDieOfTheFamily_IsASibling(string value, string entity) =>
        Assert.True(NameLikeness.Of(value, entity).IsSibling);

    [Theory]
    [InlineData("ATF1508AS-10AU100", "F1508AS_A100")]
    [InlineData("XC7A200T-1FFG1156C", "XC7A200T_FFG1156")]
    [InlineData("LFE5U-85F-6BG381C", "LFE5U_85F_XXBG381")]
    [InlineData("STM32F407VGTx", "STM32F405_415_407_417_LQFP100")]
    [InlineData("STM32F439BITx", "STM32F42X_43X_LQFP208")]
    [InlineData("EP4CE30F29C7N", "EP4CE30F29")]
    [InlineData("STM32F40X_LQFP64", "STM32F405_415_407_417_LQFP64")]
    public void Of_TheSameDevice_IsTelling(string value, string entity) =>
        Assert.True(NameLikeness.Of(value, entity).IsConvincing);

    [Theory]
    [InlineData("", "EPM7128SLC84-15", "", true)]
    [InlineData("", "EPM7128 PLCC84", "", true)]
    [InlineData("EPM7128SLC84-15", "GLUE", "", true)]
    [InlineData("", "GLUE", "EPM7128", true)]
    [InlineData("", "EPM7128", "ATF1508AS", true)]
    [InlineData("ATF1504AS-10JU84", "ATF1508", "", true)]
    [InlineData("", "ATF1508AS", "EPM7128", false)]
    [InlineData("C123456", "GLUE2", "", false)]
    [InlineData("", "CPLD_PLCC84", "", false)]
    [InlineData("", "", "", false)]
    public void Of_APartsNames_ShowAnotherDevice(string number, string value, string symbol, bool isOther)
    {
        var part = new Part("U1", [])
        {
            PartNumber = number,
            Value = value,
            LibraryName = symbol,
        };

        Assert.Equal(isOther, NameLikeness.Of(part, "F1508AS_PLCC84").IsOtherDevice);
    }
}
