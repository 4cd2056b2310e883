namespace TransientFlow;

/// <summary>Input that cannot be used. The message is for the user: it names the place and the remedy.</summary>
public class InputException(string message, Exception? innerException = null) : Exception(message, innerException);
