using System.ComponentModel.DataAnnotations;

namespace ToolchainBridge.Settings;

/// <summary>
/// Refuses an empty path, and one such as "C:\tests\new", which is valid JSON with a tab and a line break in it.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class FolderPathAttribute : ValidationAttribute
{
    protected override ValidationResult? IsValid(object? value, ValidationContext validationContext) =>
        value switch
        {
            string path when path.Any(char.IsControl) => new(
                $"{validationContext.DisplayName} holds a control character, "
                    + "since a backslash starts an escape in JSON. Write / or \\\\."
            ),
            string path when string.IsNullOrWhiteSpace(path) => new(
                $"{validationContext.DisplayName} must not be empty."
            ),
            _ => ValidationResult.Success,
        };
}
