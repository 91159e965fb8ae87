using System.IO.Abstractions;
using ToolchainBridge.Delivery;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Service;

/// <summary>
/// Passes releases from <c>tbridge release</c> to the service, as files in the state folder. So the service alone
/// writes to the destinations, and whoever releases needs no rights there.
/// </summary>
internal sealed class ReleaseRequests(IFileSystem files, TimeProvider clock, string folder)
{
    private const string RequestSuffix = ".request.json";
    private const string AnswerSuffix = ".answer.json";

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromMinutes(1);

    /// <summary>Asks the service, and gives why the result has not arrived; null when it has.</summary>
    public async Task<string?> SendAsync(ReleaseRequest request, CancellationToken cancellation)
    {
        var stem = Path.Join(folder, Guid.NewGuid().ToString("N"));
        StoredJson.Replace(files, stem + RequestSuffix, request);
        try
        {
            var started = clock.GetTimestamp();
            while (clock.GetElapsedTime(started) < AnswerTimeout)
            {
                if (StoredJson.Read<ReleaseReply>(files, stem + AnswerSuffix) is { } answer)
                {
                    return answer.Error;
                }

                await Task.Delay(PollInterval, clock, cancellation);
            }

            return files.File.Exists(stem + RequestSuffix)
                ? "The service did not pick up the request, so nothing is released."
                : "The service has not answered. `tbridge status` shows whether the release has arrived.";
        }
        finally
        {
            files.File.Delete(stem + RequestSuffix);
            files.File.Delete(stem + AnswerSuffix);
        }
    }

    /// <summary>
    /// Takes each request that waits, and answers it once <paramref name="release"/> has. It returns at once.
    /// </summary>
    public void Serve(Func<ReleaseRequest, Task<string?>> release)
    {
        try
        {
            // The service makes the folder, so that it may delete what others put there.
            foreach (var file in files.Directory.CreateDirectory(folder).GetFiles())
            {
                // What a killed command has left is not carried out long after.
                if (clock.GetUtcNow() - file.LastWriteTimeUtc > 2 * AnswerTimeout)
                {
                    file.Delete();
                }
                else if (file.Name.EndsWith(RequestSuffix, StringComparison.Ordinal))
                {
                    var request = StoredJson.TryRead<ReleaseRequest>(files, file.FullName);
                    file.Delete();
                    _ = AnswerAsync(
                        file.FullName[..^RequestSuffix.Length],
                        request is null
                            ? Task.FromResult<string?>("The service cannot read the request.")
                            : release(request)
                    );
                }
            }
        }
        catch (Exception failure) when (failure.IsFileFailure())
        {
            // The command gets no answer, and says so.
        }
    }

    private async Task AnswerAsync(string stem, Task<string?> release)
    {
        string? error;
        try
        {
            error = await release;
        }
        catch (Exception failure)
        {
            error = failure.Message;
        }

        StoredJson.TryReplace(files, stem + AnswerSuffix, new ReleaseReply(1, error));
    }

    private sealed record ReleaseReply(int Version, string? Error = null);
}
