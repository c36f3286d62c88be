namespace GgaFast.Gpu;

/// <summary>Where the parts of one task start in the device's working memory, and what its matrices look like.</summary>
/// <param name="Memory">What its loader has written.</param>
/// <param name="Matrices">Distance, its transpose, time, its transpose. Those that coincide are left out.</param>
/// <param name="NodeList">The numbers of its nodes in the whole problem.</param>
/// <param name="Nodes">How many it has.</param>
/// <param name="Stride">The length of a row.</param>
internal readonly record struct TaskPlace(int Memory, int Matrices, int NodeList, int Nodes, int Stride);

/// <summary>One launch of a mutation.</summary>
/// <param name="Tasks">The last group may have room for more.</param>
/// <param name="Steps">The most steps for each task.</param>
/// <param name="Resumes">Zero in the tasks' first launch.</param>
internal readonly record struct Round(int Tasks, int Steps, int Resumes);

/// <summary>One launch that cuts matrices.</summary>
/// <param name="ProblemNodes">The length of a row of the problem's matrices.</param>
/// <param name="HasTransposes">1 or 0.</param>
/// <param name="HasTimes">1 or 0.</param>
/// <param name="FirstRow">Of the task's matrices.</param>
/// <param name="EndRow">The row after the last.</param>
internal readonly record struct Cutting(int ProblemNodes, int HasTransposes, int HasTimes, int FirstRow, int EndRow);
