namespace IrsKit.Tests.Files;

/// <summary>Gives each test a folder of its own.</summary>
public abstract class ScratchFolder : IDisposable
{
    protected string Root { get; } = Directory.CreateTempSubdirectory("irskit test ").FullName;

    public void Dispose()
    {
        Directory.Delete(Root, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Frozen(string name) => Checkout.PathOf($"tests/IrsKit.Tests/Files/version1/{name}");

    protected static void Refused(Action action, params string[] words)
    {
        string message = Assert.ThrowsAny<ArgumentException>(action).Message;
        Assert.All(words, word => Assert.True(message.Contains(word, StringComparison.Ordinal), $"\"{word}\" is not in: {message}"));
    }

    protected string In(string name) => Path.Combine(Root, name);

    protected string Written(byte[] content)
    {
        File.WriteAllBytes(In("file.json"), content);
        return In("file.json");
    }
}
