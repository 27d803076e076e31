% Writes the Octave files of this folder. make.py runs it, and says what the arrays hold.
1;

function array = counted(varargin)
  [i, j, k] = ndgrid(1:varargin{1}, 1:varargin{2}, 1:prod([varargin{3:end}]));
  array = 100 * i + 10 * j + k;
end

A = counted(2, 3, 4);
Z = A - 0.5i * A;
single_ = single(Z);
short = int16(-A);
run.inner.Z = Z;
run.note = 'a run';
cells = {A(:, :, 1), Z(:, :, 2); Z(:, :, 3), Z(:, :, 4)};
ue = struct('Z', {Z(:, :, 1), Z(:, :, 2), Z(:, :, 3), Z(:, :, 4)});
thin = speye(3);
names = {'A', 'Z', 'single_', 'short', 'run', 'cells', 'ue', 'thin'};
save_header_format_string('# Created by Octave');
save('-v6', 'octave6.mat', names{:});
run = struct('rows', ['ab'; 'cd'], 'none', '', 'inner', run.inner, 'note', run.note);
save('-v7', 'octave7.mat', names{:});
save('-hdf5', 'octave.h5', 'A', 'Z', 'short', 'run');
save('-text', 'octave-text.mat', 'A');
save('-binary', 'octave-binary.mat', 'A');
save('-zip', 'octave-zip.mat', 'A');
many = num2cell(reshape(1:12, 3, 4));
none = zeros(0, 3);
save('-hdf5', 'octave-hdf5.mat', 'run', 'cells', 'ue', 'thin', 'many', 'none');
