using GgaFast.Mpi.Libraries;

namespace GgaFast.Tests.Mpi;

public class LaunchTests
{
    [Theory]
    [InlineData("", "libmpi.so.12 libmpich.so.12 libmpi.so.40")]
    [InlineData("PMI_SIZE=2", "libmpi.so.12 libmpich.so.12")]
    [InlineData("OMPI_COMM_WORLD_SIZE=2 PMIX_RANK=0", "libmpi.so.40")]
    [InlineData("PMIX_RANK=0", "libmpi.so.40 libmpi.so.12 libmpich.so.12")]
    [InlineData("PMI_SIZE=2 GGAFAST_MPI_LIBRARY=own.so", "own.so")]
    public void The_launcher_decides_the_library(string variables, string libraries) =>
        Assert.Equal(libraries.Split(' '), With(variables).Libraries);

    [Theory]
    [InlineData("SLURM_STEP_NUM_TASKS=4", false, "--mpi=pmi2")]
    [InlineData("SLURM_STEP_NUM_TASKS=4", true, "--mpi=pmix")]
    [InlineData("PMI_SIZE=4", true, "the launcher of Open MPI")]
    public void Worlds_of_one_are_refused_with_the_remedy(string variables, bool isOpenMpi, string remedy) =>
        Assert.Contains(remedy, With(variables).Mismatch(worldSize: 1, isOpenMpi));

    [Theory]
    [InlineData("SLURM_NTASKS=4", 1)]
    [InlineData("SLURM_STEP_NUM_TASKS=4", 4)]
    [InlineData("SLURM_STEP_NUM_TASKS=8 PMI_SIZE=2", 2)]
    public void A_job_as_large_as_its_launcher_made_it_goes_on(string variables, int size) =>
        Assert.Null(With(variables).Mismatch(size, isOpenMpi: false));

    [Fact]
    public void A_missing_library_says_what_to_do() =>
        Assert.Contains(
            "libabsent.so cannot be loaded; install MPICH",
            Tool.Spawn([.. Tool.Command, "grid"], null, ("GGAFAST_MPI_LIBRARY", "libabsent.so")).Refusal
        );

    [SkippableFact]
    public void A_process_that_Slurm_started_without_PMI_stops()
    {
        Tool.Need("mpiexec.mpich");
        Outcome alone = Tool.Spawn(
            [.. Tool.Command, "grid"],
            null,
            ("SLURM_STEP_NUM_TASKS", "3"),
            ("UCX_TLS", "self,sm")
        );
        Assert.Contains("3 processes were started", alone.Refusal);
    }

    [Fact]
    public void The_library_beside_the_launcher_comes_first()
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch["lib/release"]);
        string own = scratch.Write("lib/release/libmpi.so.12", "");
        Assert.Equal(
            own,
            new Launch(name => name == "PMI_SIZE" ? "2" : null, scratch["bin/hydra_pmi_proxy"]).Libraries[0]
        );
    }

    private static Launch With(string variables)
    {
        var values = variables
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1]);
        return new(values.GetValueOrDefault);
    }
}
