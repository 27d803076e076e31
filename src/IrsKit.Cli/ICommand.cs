using System.CommandLine;

namespace IrsKit.Cli;

/// <summary>One verb of the tool. Every class that implements this is offered.</summary>
internal interface ICommand
{
    /// <summary>
    /// Declares the verb's arguments and action. The action writes to the parse result's
    /// <see cref="InvocationConfiguration"/> and throws <see cref="ArgumentException"/> for bad input.
    /// </summary>
    Command Create();
}
