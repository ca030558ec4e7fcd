def folder = new File(basedir, 'target/generated-sources/c')
assert folder.list().sort() == ['Drift.c', 'Drift.h', 'Loose.c', 'Loose.h']
assert new File(folder, 'Drift.h').text.contains('typedef float Drift_real;')
assert new File(basedir, 'build.log').text =~ /Removed .*Drift_self_test\.c/
