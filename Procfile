web: node dist/cli/main.js serve dist/cli/demo/web-features.rangelight --host 0.0.0.0 --trust-proxy 1
