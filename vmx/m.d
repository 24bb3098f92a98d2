build/arm64/../../vmx/m.o: ../../vmx/m.c
