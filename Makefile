RID ?= linux-$(if $(filter aarch64,$(shell uname -m)),arm64,x64)

.PHONY: publish

publish:
	dotnet publish daemon/Oledd.Daemon --runtime $(RID) --output artifacts/$(RID)
	dotnet publish clients/oledctl --runtime $(RID) --output artifacts/$(RID)
