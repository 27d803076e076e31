using System.Collections;
using System.Reflection;
using System.Runtime.InteropServices;

namespace IrsKit.Notebooks;

/// <summary>
/// Jupyter's stop button sends the kernel SIGINT, which the kernel's web host takes as the order to shut down: every variable is lost.
/// This makes the signal cancel the running cell instead.
/// </summary>
internal static class JupyterInterrupt
{
    private const int SigInt = 2;

    // A registration ends when it is collected.
    private static readonly List<PosixSignalRegistration> Kept = [];

    public static void Redirect(Action cancelCell)
    {
        if (OperatingSystem.IsWindows() || Assembly.GetEntryAssembly()?.GetName().Name != "Microsoft.DotNet.Interactive.App"
            || !Environment.GetCommandLineArgs().Contains("jupyter"))
            return;

        // The runtime calls every handler of a signal and has no public way to drop another's.
        // If its table is not as expected, nothing changes.
        FieldInfo? field = typeof(PosixSignalRegistration).GetField("s_registrations", BindingFlags.Static | BindingFlags.NonPublic);
        if (field?.GetValue(null) is not IDictionary table)
            return;
        lock (table)
        {
            if (table[SigInt] is not IList handlers)
                return;
            handlers.Clear();
            Kept.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
            {
                signal.Cancel = true;
                cancelCell();
            }));
        }
    }
}
