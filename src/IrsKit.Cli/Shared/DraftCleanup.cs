using System.Runtime.InteropServices;
using IrsKit.Files;

namespace IrsKit.Cli;

/// <summary>Deletes the drafts of unfinished files when a signal ends the process, or when the tool returns while threads still write.</summary>
internal sealed class DraftCleanup : IDisposable
{
    // .NET calls the newest handler first, so these see whether a verb has taken the signal as a request to stop.
    private readonly PosixSignalRegistration[] registrations = Array.ConvertAll(
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT],
        signal => PosixSignalRegistration.Create(signal, context =>
        {
            if (!context.Cancel)
                Draft.AbandonAll();
        }));

    public void Dispose()
    {
        Draft.AbandonAll();
        Array.ForEach(registrations, registration => registration.Dispose());
    }
}
