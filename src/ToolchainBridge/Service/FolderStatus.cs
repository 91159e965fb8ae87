namespace ToolchainBridge.Service;

/// <param name="Message">Why the watched folder cannot be read; null when it can.</param>
internal sealed record FolderStatus(string Folder, IReadOnlyList<DesignStatus> Designs, string? Message = null);
