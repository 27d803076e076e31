namespace IrsKit.Cli.Tests;

/// <summary>Runs the tool in this process.</summary>
internal static class Tool
{
    public static async Task<(int Code, string Output, string Error)> Run(params string[] args)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        int code = await Program.RunAsync(args, output, TextWriter.Synchronized(error));
        return (code, output.ToString(), error.ToString());
    }
}
