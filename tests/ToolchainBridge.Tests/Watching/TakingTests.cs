using System.IO.Abstractions.TestingHelpers;
using ToolchainBridge.Status;
using ToolchainBridge.Tests.Service;

namespace ToolchainBridge.Tests.Watching;

/// <summary>What taking a settled design generates, and from which bytes.</summary>
public sealed class TakingTests : WatchedSite
{
    [Fact]
    public void Take_SameBytesSavedAgainOrRestart_GeneratesAndWritesNothing()
    {
        Deliver("A");
        var writes = 0;
        _site.Hook = operation =>
            writes += operation.Split(' ')[0] is "Write" or "Move" or "Delete" or "CreateDirectory" ? 1 : 0;

        _site.Save(Board, TinyBoard.With("A"));
        _site.Save("exports/amp/notes.txt", "Not an export.");
        _site.Pass();
        _site.Start(_site.To("tester"));
        _site.Pass();

        Assert.Equal((1, 0, WorkState.Current), (_site.Exports, writes, _site.StatusOf("amp").State));
    }

    [Fact]
    public void Take_OnlyTracksMoved_RewritesTheManifestAndStatusAlone()
    {
        Deliver("A");
        var revision = Tester.Revision;
        var written = Tester.All.ToDictionary(name => name, name => _site.Files.File.GetLastWriteTimeUtc(Tester[name]));

        _site.Save(Board, TinyBoard.Rerouted("A"));
        _site.Pass();

        Assert.True(Tester.IsMadeFrom(_site[Board]));
        Assert.Equal(revision, Tester.Revision);
        Assert.Equal(
            ["manifest.json", "status.json"],
            Tester.All.Where(name => written[name] != _site.Files.File.GetLastWriteTimeUtc(Tester[name]))
        );
    }

    [Fact]
    public void Take_FileChangesDuringTheSnapshot_DeliversOnlyTheLaterState()
    {
        _site.Save(Board, TinyBoard.With("A"));
        _site.Hook = operation =>
        {
            if (operation == $"New {_site[Board]}")
            {
                _site.Hook = null;
                _site.Save(Board, TinyBoard.With("B"));
            }
        };
        _site.Start(_site.To("tester"));

        _site.Pass(5);
        Assert.Empty(Tester.All);
        _site.Pass();

        Assert.Equal(["B.txt"], Tester.Load());
    }

    [Fact]
    public void Take_NewerSave_CancelsTheRunInProgress()
    {
        var (hasBegun, wasCancelled) = (false, false);
        _site.Start(
            _site.To(
                "tester",
                Scripted.Exporter(
                    (results, cancellation) =>
                    {
                        if (results.Board.Nets[0].Name == "OLD")
                        {
                            hasBegun = true;
                            wasCancelled = cancellation.WaitHandle.WaitOne();
                        }

                        return Scripted.Nets(results);
                    }
                )
            )
        );
        _site.Save(Board, TinyBoard.With("OLD"));
        _site.Hurry();
        Wait.Until(() => hasBegun);
        Assert.NotEqual(WorkState.Current, _site.StatusOf("amp").State);

        _site.Save(Board, TinyBoard.With("NEW"));
        _site.Pass();

        Wait.Until(() => wasCancelled);
        Assert.Equal(["NEW.txt"], Tester.Load());
        Assert.Single(Tester.Folders);
    }

    [Fact]
    public void Take_LockedFile_IsWaitedForThenNamedThenTakenOnceFree()
    {
        Deliver("A");
        _site.Save(Board, TinyBoard.With("B"));
        _site.Hook = operation =>
            _ = operation == $"New {_site[Board]}" ? throw new IOException("amp.ipc is in use.") : 0;

        _site.Pass();
        Assert.Equal(("pending", WorkState.Settling), (Tester.State, _site.StatusOf("amp").State));
        _site.Pass(15);
        Assert.Equal(("failed", "amp.ipc is in use."), (Tester.State, Tester.Message));
        _site.Hook = null;
        _site.Pass(20);

        Assert.Equal("current", Tester.State);
        Assert.Equal(["B.txt"], Tester.Load());
    }

    [Fact]
    public void Take_BadExport_KeepsTheLastGoodTestAndSaysSoUntilItIsFixed()
    {
        Deliver("A");
        var manifest = Tester.Manifest.ToString();

        _site.Save(Board, TinyBoard.CutOff("A", "B"));
        _site.Save("exports/other/other.ipc", TinyBoard.With("C"));
        _site.Pass();

        Assert.Equal(("failed", manifest), (Tester.State, Tester.Manifest.ToString()));
        Assert.Matches(@"^amp\.ipc:\d+", Tester.Message);
        Assert.Equal(["C.txt"], _site.Cell("tester/other").Load());
        Assert.StartsWith("amp: amp.ipc:", Assert.Single(_site.Status.Problems()));

        _site.Save(Board, TinyBoard.With("A"));
        _site.Pass();
        Assert.Equal(("current", manifest), (Tester.State, Tester.Manifest.ToString()));
        Assert.Empty(_site.Status.Problems());
    }

    [Fact]
    public void Take_SettingsOrLibraryChange_Regenerates()
    {
        Deliver("A");

        _site.Save("exports/amp/tbridge.json", """{ "inputs": { "bsdlLibraries": ["../../library"] } }""");
        _site.Pass(5);
        Assert.Contains("../../library", Tester.Message);

        _site.Files.AddDirectory(_site["library"]);
        _site.Pass();
        Assert.Equal(("current", 2), (Tester.State, _site.Exports));

        var bsdl = Directory.GetFiles(Path.Join(Repository.Sample, "bsdl"))[0];
        _site.Files.AddFile(_site["library/vendor/part.bsd"], new MockFileData(File.ReadAllBytes(bsdl)));
        _site.Pass();
        Assert.Equal(3, _site.Exports);
        Assert.Equal(["amp.ipc", "tbridge.json"], Tester.Inputs);
    }

    [Fact]
    public void Take_FileThatSettingsNameChanges_RegeneratesAndListsIt()
    {
        _site.Save("exports/amp/tbridge.json", """{ "probe": { "machine": "../../prober.json" } }""");
        _site.Save("prober.json", """{ "speedX": 100 }""");
        Deliver("A");
        _site.Pass();

        _site.Save("prober.json", """{ "speedX": 200 }""");
        _site.Pass();

        Assert.Equal(2, _site.Exports);
        Assert.True(Tester.IsMadeFrom(_site["prober.json"]));
    }

    [Fact]
    public void Start_OtherOptionsOrProgram_RegeneratesWhatIsAffected()
    {
        _site.Save(Board, TinyBoard.With("A"));
        _site.Start(_site.To("tester"), _site.To("prober"));
        _site.Pass();

        _site.Start(_site.To("tester"), _site.To("prober", options: "other"));
        _site.Pass();
        Assert.Equal(3, _site.Exports);

        _site.Start([_site.Watch("exports", _site.To("tester"), _site.To("prober", options: "other"))], build: "2");
        _site.Pass();
        Assert.Equal(5, _site.Exports);
    }

    [Fact]
    public void Take_EmptyFolder_IsNoDesignUnlessItWasOne()
    {
        _site.Files.AddDirectory(_site["exports/New folder"]);
        Deliver("A");

        _site.Files.File.Delete(_site[Board]);
        _site.Pass();

        Assert.Equal(["amp"], _site.Cell("tester").Folders);
        Assert.Equal("failed", Tester.State);
        Assert.Equal(["A.txt"], Tester.Load());
    }

    [Fact]
    public void Take_ManyDesigns_GeneratesNoMoreThanTheLimitAtOnce()
    {
        using var gate = new ManualResetEventSlim();
        var begun = 0;
        Enumerable.Range(0, 6).ToList().ForEach(number => _site.Save($"exports/d{number}/d.ipc", TinyBoard.With("A")));
        _site.Start(
            _site.To(
                "tester",
                Scripted.Exporter(
                    (results, cancellation) =>
                    {
                        Interlocked.Increment(ref begun);
                        gate.Wait(cancellation);
                        return Scripted.Nets(results);
                    }
                )
            )
        );

        _site.Hurry();
        Wait.Until(() =>
            begun >= 2 && _site.Status.Watch[0].Designs.Count(design => design.State == WorkState.Delivering) >= 2
        );
        Wait.Until(() => _site.WaitingJobs == 4);
        Assert.Equal(2, begun);
        gate.Set();
        _site.Pass();

        Assert.Equal(6, _site.Cell("tester").Folders.Length);
    }
}
