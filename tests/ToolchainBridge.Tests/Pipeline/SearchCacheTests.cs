using System.IO.Abstractions.TestingHelpers;
using System.Text;
using Microsoft.Extensions.Time.Testing;
using Serilog.Core;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Storage;
using ToolchainBridge.Tests.Service;

namespace ToolchainBridge.Tests.Pipeline;

public sealed class SearchCacheTests
{
    private const string Folder = "/state/cache";

    private readonly MockFileSystem _files = new();
    private readonly FakeTimeProvider _clock = new() { AutoAdvanceAmount = TimeSpan.FromSeconds(1) };
    private readonly List<int> _searched = [];
    private Action<string> _hook;

    private string[] Entries => _files.Directory.GetFiles(Folder);

    [Fact]
    public void Answer_AnEntryCutOrChangedAtAnyByte_SearchesAgainAndMendsIt()
    {
        Ask(Open(), 7);
        var path = Assert.Single(Entries);
        var whole = _files.File.ReadAllBytes(path);
        for (var at = 0; at < whole.Length; at++)
        {
            byte[][] damaged = [whole[..at], [.. whole[..at], (byte)(whole[at] ^ 1), .. whole[(at + 1)..]]];
            foreach (var content in damaged)
            {
                _files.File.WriteAllBytes(path, content);
                Assert.Equal([7], Ask(Open(), 7));
                Assert.Equal(whole, _files.File.ReadAllBytes(path));
            }
        }

        Assert.Empty(Ask(Open(), 7));
    }

    [Theory]
    [InlineData("1", 8)]
    [InlineData("2", 7)]
    public void Answer_AnotherEntryUnderItsName_IsNotBelieved(string build, int question)
    {
        Ask(Open(), 7);
        var own = Assert.Single(Entries);
        Ask(Open(build: build), question);
        _files.File.Move(Entries.Single(path => path != own), own, overwrite: true);

        Assert.Equal([7], Ask(Open(), 7));
    }

    [Fact]
    public void Answer_AnEntryOfAnotherFormat_IsNotBelieved()
    {
        Ask(Open(), 7);
        var text = _files.File.ReadAllText(Entries[0]);
        Assert.StartsWith("tbridge-cache 1 ", text);
        _files.File.WriteAllBytes(Entries[0], Encoding.ASCII.GetBytes(text.Replace("cache 1", "cache 2")));

        Assert.Equal([7], Ask(Open(), 7));
    }

    [Fact]
    public void Answer_TheFolderIsDeletedMeanwhile_BeginsItAnew()
    {
        var cache = Open();
        Ask(cache, 7);
        _files.Directory.Delete(Folder, recursive: true);

        Assert.Equal([7], Ask(cache, 7, 7));
    }

    [Fact]
    public void Answer_AnyOneFileOperationFails_StillAnswers()
    {
        var operations = 0;
        _hook = _ => operations++;
        Ask(Open(blocks: 2), 1, 2, 1, 3);
        Assert.True(operations > 10);
        for (var failing = 0; failing < operations; failing++)
        {
            _files.Directory.Delete(Folder, recursive: true);
            var left = failing;
            _hook = _ => _ = left-- == 0 ? throw new IOException("The disk is full.") : "";

            Assert.Equal([1, 2, 3], Ask(Open(blocks: 2), 1, 2, 1, 3).Distinct());
            Assert.InRange(Entries.Length, 0, 2);
        }
    }

    [Fact]
    public void Answer_TheFolderIsFull_DropsWhatWasUsedLongestAgo()
    {
        Ask(Open(blocks: 10), [.. Enumerable.Range(1, 10)]);

        Assert.Equal([11], Ask(Open(blocks: 10), 1, 11, 1, 10));
        Assert.InRange(Entries.Length, 9, 10);
        Assert.Equal([2], Ask(Open(blocks: 10), 2));
    }

    [Fact]
    public void Trim_ToNothing_DeletesOnlyEntriesAndKeepsNoMore()
    {
        Ask(Open(), 1, 2);
        _files.AddFile($"{Folder}/notes.txt", "Not ours.");

        NewFolder(blocks: 0).Trim();

        Assert.Equal([1, 1], Ask(Open(blocks: 0), 1, 1));
        Assert.Equal("notes.txt", Path.GetFileName(Assert.Single(Entries)));
    }

    private CacheFolder NewFolder(int blocks) =>
        new(
            Intercepted.Around(_files, operation => _hook?.Invoke(operation)),
            Folder,
            blocks * CacheFolder.Block,
            _clock,
            Logger.None
        );

    private SearchCache Open(int blocks = 100, string build = "1") => new(NewFolder(blocks), build);

    /// <summary>Checks each answer, and gives the questions that took a search.</summary>
    private List<int> Ask(SearchCache cache, params int[] questions)
    {
        _searched.Clear();
        foreach (var question in questions)
        {
            var answer = cache.Answer(question, () =>
            {
                _searched.Add(question);
                return new[] { question, 10 * question };
            });
            Assert.Equal([question, 10 * question], answer);
        }

        return [.. _searched];
    }
}
