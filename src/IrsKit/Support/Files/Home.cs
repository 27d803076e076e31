namespace IrsKit.Files;

/// <summary>The user's home folder in a path.</summary>
internal static class Home
{
    /// <summary>A leading ~/ is the home folder, as in a shell. Otherwise it would make a folder named ~.</summary>
    public static string Expanded(string path) => path is ['~', var slash, ..] && (slash == '/' || slash == Path.DirectorySeparatorChar)
        ? Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify), path[2..])
        : path;
}
