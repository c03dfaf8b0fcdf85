web: node dist/cli/main.js serve dist/demo/web-features.rangelight --host 0.0.0.0 --trust-proxy 1
