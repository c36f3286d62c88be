namespace GgaFast.Mpi.Libraries;

/// <summary>Every MPI function returns a code. A library whose error handler lets it return must not be taken to have succeeded.</summary>
internal static class ReturnCodes
{
    public static void Check(string function, int code)
    {
        if (code != 0)
            throw new MissingComponentException($"the MPI library has failed: {function} returns error {code}");
    }
}
