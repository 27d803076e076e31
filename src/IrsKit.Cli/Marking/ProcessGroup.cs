using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace IrsKit.Cli.Marking;

/// <summary>Ends a process together with those that it has started. On Unix that includes the ones whose parent has gone.</summary>
internal static class ProcessGroup
{
    private const int SigKill = 9;

    /// <summary>Makes this process the first of a group, to which all that it starts belong.</summary>
    public static void Lead()
    {
        if (!OperatingSystem.IsWindows())
            _ = NewSession();
    }

    public static void End(Process leader)
    {
        try
        {
            leader.Kill(entireProcessTree: true);
        }
        catch (Exception problem) when (problem is AggregateException or Win32Exception)
        {
            Warnings.Raise($"A process that a submission started could not be ended: {problem.Message}");
        }
        EndGroup(leader.Id);
        leader.WaitForExit();
    }

    public static void EndOwn()
    {
        EndGroup(Environment.ProcessId);
        Process.GetCurrentProcess().Kill();
    }

    private static void EndGroup(int leader)
    {
        if (!OperatingSystem.IsWindows())
            _ = Signal(-leader, SigKill);
    }

    [DllImport("libc", EntryPoint = "setsid")]
    private static extern int NewSession();

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Signal(int process, int signal);
}
