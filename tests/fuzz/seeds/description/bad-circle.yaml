extends: own.yaml
