using ToolchainBridge.Simulation;

namespace ToolchainBridge.Commands.Simulate;

/// <summary>One connection in OpenOCD's remote_bitbang protocol, where each request is one character.</summary>
internal static class BitbangSession
{
    /// <summary>
    /// Serves until the player quits or hangs up, or the board stops. That leaves the player without its answers.
    /// </summary>
    /// <exception cref="InvalidDataException">The other end does not speak the protocol.</exception>
    public static async Task ServeAsync(Stream stream, VirtualBoard board, CancellationToken cancellation)
    {
        var requests = new byte[1 << 14];
        var replies = new byte[1 << 14];
        for (int count; (count = await stream.ReadAsync(requests, cancellation)) > 0;)
        {
            var quit = requests.AsSpan(0, count).IndexOf((byte)'Q');
            var length = Answer(board, requests.AsSpan(0, quit < 0 ? count : quit), replies);
            if (board.Harm is not null)
            {
                return;
            }

            await stream.WriteAsync(replies.AsMemory(0, length), cancellation);
            if (quit >= 0)
            {
                return;
            }
        }
    }

    private static int Answer(VirtualBoard board, ReadOnlySpan<byte> requests, byte[] replies)
    {
        var length = 0;
        foreach (var request in requests)
        {
            switch ((char)request)
            {
                case >= '0' and <= '7':
                    board.Write(tck: (request & 4) != 0, tms: (request & 2) != 0, tdi: (request & 1) != 0);
                    break;
                case 'R':
                    replies[length++] = (byte)(board.Tdo ? '1' : '0');
                    break;
                case >= 'r' and <= 'u':
                    board.HoldInReset(request >= 't');
                    break;
                case 'B' or 'b' or 'Z' or 'z':
                    // The adapter's lamp, and pauses: the model has no time.
                    break;
                default:
                    throw new InvalidDataException($"0x{request:X2} is not a JTAG request of remote_bitbang.");
            }
        }

        return length;
    }
}
